from chainref.cli import main

main(prog_name="chainref")
