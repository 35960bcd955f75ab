# Files are selected by name, not by type, because pre-commit does not tag .psv and .gz files as CSV.
# A schema file can have any name, so all JSON and YAML files are passed too. --from-hook skips the unrelated ones.
# always_run covers commits with no matching file, such as one that deletes a CSV file or edits a JavaScript config.
- id: csvlint
  name: csvlint
  description: Find corrupted rows in CSV files
  entry: csvlint --from-hook
  language: node
  files: '(?i)\.(?:[ctp]sv(?:\.gz)?|json|jsonld|ya?ml)$'
  always_run: true
  require_serial: true
- id: csvlint-fix
  name: csvlint --fix
  description: Apply the safe fixes to CSV files, and report the remaining findings
  entry: csvlint --from-hook --fix
  language: node
  files: '(?i)\.(?:[ctp]sv(?:\.gz)?|json|jsonld|ya?ml)$'
  always_run: true
  require_serial: true
