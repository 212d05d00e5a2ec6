package main

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
)

var (
	consoleBlock   = regexp.MustCompile("(?s)```console\n(.*?)```")
	argument       = regexp.MustCompile(`"[^"]*"|'[^']*'|\S+`)
	windowsPath    = regexp.MustCompile(`\\(\w)`)
	runsEnergyPlus = regexp.MustCompile(`(?m)^\$ erlrun (record|cosim|sweep .*--cosim|(names|check) .*--weather)`)
	link           = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]+))?\)`)
	pageHeader     = regexp.MustCompile(`(?m)^#+ (.+)`)
	notInAnchors   = regexp.MustCompile(`[^\pL\d _-]`)
)

const debugPrompt = "(erlrun) "

func manual(t *testing.T) []string {
	pages, err := filepath.Glob(fixture.Path("docs/*.md"))
	require.NoError(t, err)
	return append(pages, fixture.Path("README.md"))
}

// Each command in a console block is run. The lines under it must be in its output, in order, with
// nothing between them except where the page shows "...", as a line or at the end of one.
func TestCommandsInTheDocs(t *testing.T) {
	for _, page := range manual(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			if runsEnergyPlus.MatchString(fixture.Text(t, page)) {
				needEnergyPlus(t)
				useEmptyCache(t)
			}
			t.Chdir(t.TempDir())
			require.NoError(t, os.CopyFS("examples", os.DirFS(fixture.Path("examples"))))
			for _, block := range consoleBlock.FindAllStringSubmatch(fixture.Text(t, page), -1) {
				for _, session := range strings.Split("\n"+block[1], "\n$ erlrun ")[1:] {
					checkSession(t, strings.Split(strings.TrimSpace(session), "\n"))
				}
			}
		})
	}
}

func checkSession(t *testing.T, lines []string) {
	var args []string
	for _, arg := range argument.FindAllString(lines[0], -1) {
		if arg[0] == '"' || arg[0] == '\'' {
			arg = arg[1 : len(arg)-1]
		}
		args = append(args, arg)
	}
	input, pattern := "", "(?s)"
	for _, line := range lines[1:] {
		if typed, isTyped := strings.CutPrefix(line, debugPrompt); isTyped {
			input += typed + "\n"
		}
		if sent, isSent := strings.CutPrefix(line, "> "); isSent {
			input += sent + "\n"
		} else if line == "..." {
			pattern += ".*"
		} else if start, isCut := strings.CutSuffix(line, "..."); isCut {
			pattern += regexp.QuoteMeta(start) + "[^\n]*\n"
		} else {
			pattern += regexp.QuoteMeta(line) + "\n"
		}
	}
	o := erlrunWithInput(input, args...)
	assert.Less(t, o.code, exitRefused, "%s\n%s", lines[0], o.stderr)
	assert.Regexp(t, pattern, windowsPath.ReplaceAllString(o.stdout+o.stderr, "/$1"), lines[0])
}

func TestTheControllersAreShownAsTheyAre(t *testing.T) {
	for _, page := range []string{"new-controller", "tuning"} {
		assert.Contains(t, fixture.Text(t, fixture.Path("docs/"+page+".md")), fixture.Text(t, fixture.Path("examples/"+page+"/setback.idf")))
	}
}

func TestLinksInTheDocs(t *testing.T) {
	for _, page := range manual(t) {
		for _, target := range link.FindAllStringSubmatch(fixture.Text(t, page), -1) {
			path := filepath.Join(filepath.Dir(page), cmp.Or(target[1], filepath.Base(page)))
			_, err := os.Stat(path)
			if assert.NoError(t, err, page) && target[2] != "" {
				assert.Contains(t, anchorsOf(fixture.Text(t, path)), target[2], page)
			}
		}
	}
}

func anchorsOf(page string) (anchors []string) {
	for _, found := range pageHeader.FindAllStringSubmatch(page, -1) {
		anchors = append(anchors, strings.ReplaceAll(strings.ToLower(notInAnchors.ReplaceAllString(found[1], "")), " ", "-"))
	}
	return anchors
}
