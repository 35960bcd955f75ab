from csvlint_cli import main

main()
