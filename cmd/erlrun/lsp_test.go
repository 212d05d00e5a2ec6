package main

import (
	"os"
	"os/exec"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
)

// inNeovim prints what the server says of night-purge.idf, and renames a sensor.
const inNeovim = `
local function ask(method, params)
  params.textDocument = { uri = vim.uri_from_bufnr(0) }
  params.position = { line = 21, character = 22 }
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000))
  return answer.result
end
vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
for _, finding in ipairs(vim.diagnostic.get(0)) do
  io.write(finding.code, " on line ", finding.lnum + 1, "\n")
end
io.write(ask("hover", {}).contents.value, "\n")
for _, item in ipairs(ask("completion", {})) do
  io.write("offers ", item.label, "\n")
end
vim.lsp.util.apply_workspace_edit(ask("rename", { newName = "Indoors" }), "utf-16")
io.write(vim.fn.getline(22), "\n")
`

func TestTheLinesForNeovimWork(t *testing.T) {
	_, err := exec.LookPath("nvim")
	fixture.Need(t, err == nil, "Neovim")
	lines := regexp.MustCompile("(?s)```lua\n(.*?)```").FindStringSubmatch(fixture.Text(t, fixture.Path("docs/editor.md")))
	require.NotNil(t, lines)
	path := fixture.Write(t, "bü ro.idf", fixture.Text(t, fixture.Path("examples/debugging/night-purge.idf")))
	cmd := exec.CommandContext(t.Context(), "nvim", "--headless", "-n", "-i", "NONE", "-u", fixture.Write(t, "init.lua", lines[1]),
		"-S", fixture.Write(t, "use.lua", inNeovim), "-c", "quitall!", path)
	logs := t.TempDir()
	cmd.Env = append(os.Environ(), "XDG_CACHE_HOME="+logs, "XDG_STATE_HOME="+logs)
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, string(out))
	for _, want := range []string{"operator-order on line 23", "Zone Mean Air Temperature of Office [C]", "offers OutdoorT", "SET excess = @Max (Indoors - 22) 0,"} {
		assert.Contains(t, string(out), want)
	}
}
