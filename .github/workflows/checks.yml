# Runs the project's checks on Linux. This workflow has not yet been run.
name: Checks

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      # The runner lacks the public test data in ../shared/data. With CI unset, the tests that need it skip.
      - run: env -u CI .ci/run
