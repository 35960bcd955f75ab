name: csvlint
description: Find corrupted rows that a pull request or a push adds to CSV files
branding: { icon: grid, color: green }
inputs:
  paths:
    description: The files, folders or globs to check, one per line. By default, the whole working directory.
    default: ''
  config:
    description: The config file to use for all files. By default, each file uses the nearest config.
    default: ''
  changed-only:
    description: If true, report only the findings that the pull request or push adds. If false, report all findings.
    default: 'true'
  args:
    description: More flags for csvlint. Quote a value that contains spaces. The text is not passed to a shell.
    default: ''
  working-directory:
    description: The folder to run csvlint in.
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
    # The inputs are passed as environment variables, so that the shell cannot run them as code.
    - name: Run csvlint
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_CHANGED_ONLY: ${{ inputs.changed-only }}
        INPUT_ARGS: ${{ inputs.args }}
      run: node "$GITHUB_ACTION_PATH/dist/action.js"
