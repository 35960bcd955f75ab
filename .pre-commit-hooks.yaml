# By name and not by type, since .psv and .gz files carry no CSV tag.
# A schema can have any name, so JSON and YAML files are passed too, and --from-hook passes over those that are none.
# always_run is for the commits that pass no such file, as when they delete one, or edit a config that is code.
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
  description: Fix what is certain in CSV files, and report the rest
  entry: csvlint --from-hook --fix
  language: node
  files: '(?i)\.(?:[ctp]sv(?:\.gz)?|json|jsonld|ya?ml)$'
  always_run: true
  require_serial: true
