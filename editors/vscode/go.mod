// This keeps "go build ./..." out of node_modules, where some packages have Go files.
module vscode
