# By name and not by type, since .psv and .gz files carry no CSV tag.
# A schema can have any name, so JSON and YAML files are passed too, and --from-hook passes over those that are none.
- id: csvlint
  name: csvlint
  description: Find corrupted rows in CSV files
  entry: csvlint --from-hook
  language: node
  files: '(?i)\.(?:[ctp]sv(?:\.gz)?|json|jsonld|ya?ml)$'
  require_serial: true
- id: csvlint-fix
  name: csvlint --fix
  description: Fix what is certain in CSV files, and report the rest
  entry: csvlint --from-hook --fix
  language: node
  files: '(?i)\.(?:[ctp]sv(?:\.gz)?|json|jsonld|ya?ml)$'
  require_serial: true
