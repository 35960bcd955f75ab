name: csvlint
description: Find the corrupted rows that a pull request or a push brings into CSV files
branding: { icon: grid, color: green }
inputs:
  paths:
    description: The files, folders or globs to check, one on each line. By default, all in the working directory.
    default: ''
  config:
    description: One config for all files. By default, each file takes the nearest.
    default: ''
  changed-only:
    description: With true, only the faults that the pull request or push brings count. With false, all do.
    default: 'true'
  args:
    description: More flags for csvlint. Quotes hold words together, and no shell sees them.
    default: ''
  working-directory:
    description: The folder to run in.
    default: .
runs:
  using: composite
  steps:
    - name: Build csvlint
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        if ! node -e 'process.exit(Number(parseInt(process.versions.node) < 20))'; then
          echo '::error title=csvlint::csvlint needs Node 20 or later; add actions/setup-node before this step'
          exit 2
        fi
        [ -f dist/action.js ] || npm run --silent prepare
    # The inputs go through the environment, so that the shell never takes them for code.
    - name: Run csvlint
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_CHANGED_ONLY: ${{ inputs.changed-only }}
        INPUT_ARGS: ${{ inputs.args }}
      run: node "$GITHUB_ACTION_PATH/dist/action.js"
