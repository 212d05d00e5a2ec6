package textfile

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLocateTriesTheWorkingFolderFirst(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, path := range []string{"both.csv", "model/both.csv", "model/data/own.csv", "model/folder", "folder/x"} {
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
		require.NoError(t, os.WriteFile(path, nil, 0o600))
	}
	for name, want := range map[string]string{
		"both.csv":              "both.csv",
		`data\own.csv`:          "model/data/own.csv",
		`C:\elsewhere\both.csv`: "model/both.csv",
		"folder":                "model/folder",
		"absent.csv":            "model/absent.csv",
	} {
		assert.Equal(t, filepath.FromSlash(want), Locate(name, filepath.Join("model", "m.idf")), name)
	}
}
