# By name and not by type, since .psv and .gz files carry no CSV tag.
- id: csvlint
  name: csvlint
  description: Find corrupted rows in CSV files
  entry: csvlint
  language: node
  files: '(?i)\.[ctp]sv(\.gz)?$'
  require_serial: true
- id: csvlint-fix
  name: csvlint --fix
  description: Fix what is certain in CSV files, and report the rest
  entry: csvlint --fix
  language: node
  files: '(?i)\.[ctp]sv(\.gz)?$'
  require_serial: true
