#!/usr/bin/env pwsh
node (Join-Path $PSScriptRoot '.ci/build/main.mjs') @args
exit $LASTEXITCODE
