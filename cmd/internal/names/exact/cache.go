package exact

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/erlrun/erlrun/cmd/internal/names"
	"github.com/erlrun/erlrun/internal/files/output"
	"github.com/erlrun/erlrun/internal/files/textfile"
)

const (
	// cacheFolder takes a new number whenever the same building would give another list.
	cacheFolder = "erlrun/names-1"
	// keptFor bounds the cache, to which each edit of a building adds a file.
	keptFor = 30 * 24 * time.Hour
)

// Cached gives the list that was kept for the same content, or else asks for it and keeps it.
// A cache that cannot be read or written only costs time.
func Cached(content string, ask func() (names.List, error)) (names.List, error) {
	root, err := os.UserCacheDir()
	if err != nil {
		return ask()
	}
	path := filepath.Join(root, cacheFolder, fmt.Sprintf("%x.json.gz", sha256.Sum256([]byte(content))))
	if list, found := load(path); found {
		return list, nil
	}
	list, err := ask()
	if err == nil {
		prune(filepath.Dir(path))
		_ = store(path, list)
	}
	return list, err
}

// load relies on gzip's checksum to notice damage.
func load(path string) (list names.List, found bool) {
	text, err := textfile.ReadAll(path, 1<<30)
	if err != nil || json.Unmarshal([]byte(text), &list) != nil {
		return list, false
	}
	return list, len(list.Entries) > 0
}

func store(path string, list names.List) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	var files output.Files
	defer files.Discard()
	w, err := files.Create(path)
	if err != nil {
		return err
	}
	if err := json.NewEncoder(w).Encode(list); err != nil {
		return err
	}
	return files.Keep()
}

func prune(dir string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > keptFor {
			_ = os.Remove(filepath.Join(dir, entry.Name()))
		}
	}
}
