"""`python -m grader`."""

from grader.hosts.cli.app import main

main()
