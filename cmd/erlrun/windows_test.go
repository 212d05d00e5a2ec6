//go:build windows

package main

import (
	"archive/zip"
	"encoding/xml"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/windows"

	"github.com/erlrun/erlrun/internal/files/output"
	"github.com/erlrun/erlrun/internal/fixture"
)

const inUse = "another program, such as Excel, has this file open"

// The ways in which programs hold a file.
var holders = map[string]struct{ access, shares uint32 }{
	"Excel":    {windows.GENERIC_READ | windows.GENERIC_WRITE, windows.FILE_SHARE_READ},
	"a reader": {windows.GENERIC_READ, windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE},
}

// hold keeps a file open until the test ends.
func hold(t *testing.T, holder, path string) {
	t.Helper()
	file, err := windows.CreateFile(windows.StringToUTF16Ptr(path), holders[holder].access, holders[holder].shares, nil, windows.OPEN_EXISTING, 0, 0)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, windows.CloseHandle(file)) })
}

func TestAHeldOutputIsRefusedBeforeTheRun(t *testing.T) {
	program := fixture.Write(t, "p.erl", "SET a = 1 / 0") // a run would end with another code
	for holder := range holders {
		for _, flag := range []string{"--out", "--edd", "--report"} {
			held := fixture.Write(t, "résultat 1.csv", "kept")
			hold(t, holder, held)
			assert.Contains(t, spawn(t, exitRefused, "erlrun", "run", program, "--steps", "1", flag, held), held+": "+inUse)
			assert.Equal(t, "kept", fixture.Text(t, held))
			left, err := os.ReadDir(filepath.Dir(held))
			require.NoError(t, err)
			assert.Len(t, left, 1)
		}
	}
}

func TestAHeldOutputIsRefusedBeforeTheSimulation(t *testing.T) {
	needEnergyPlus(t)
	model, weather := winterOffice(t, "RETURN")
	held := fixture.Write(t, "eplustbl.csv", "kept")
	hold(t, "Excel", held)
	for _, args := range [][]string{{"record", "--out", held}, {"cosim", "--out", held}, {"cosim", "--dir", filepath.Dir(held)}} {
		assert.Contains(t, spawn(t, exitRefused, "erlrun", append(args, model, weather)...), held+": "+inUse)
	}
	assert.Equal(t, "kept", fixture.Text(t, held))
}

func TestAnOutputOpenedDuringTheRunLosesNothing(t *testing.T) {
	for holder := range holders {
		held := fixture.Write(t, "result.csv", "old")
		var files output.Files
		w, err := files.Create(held)
		require.NoError(t, err)
		_, err = w.Write([]byte("new"))
		require.NoError(t, err)
		hold(t, holder, held)
		err = files.Keep()
		files.Discard()
		require.ErrorContains(t, err, held+": "+inUse)
		_, rescued, _ := strings.Cut(err.Error(), "The results are in ")
		assert.Equal(t, "new", fixture.Text(t, rescued))
		assert.Equal(t, "old", fixture.Text(t, held))
	}
}

func TestAnInputThatExcelHoldsIsRead(t *testing.T) {
	log := fixture.Write(t, "log.csv", "time,T\r\n2024-01-01 00:00,3\r\n2024-01-01 00:15,4\r\n")
	hold(t, "Excel", log)
	assert.Contains(t, spawn(t, 0, "erlrun", "run", fixture.Write(t, "p.erl", "SET a = T * 2"), "--data", log), ",8\n")
}

func TestNamesThatDifferInCaseAreOneFile(t *testing.T) {
	dir := t.TempDir()
	said := spawn(t, exitRefused, "erlrun", "run", fixture.Write(t, "p.erl", "SET a = 1"), "--steps", "1", "--out", dir+`\out.txt`, "--edd", dir+"/OUT.txt")
	assert.Contains(t, said, "two outputs would go to this one file")
}

func TestTheWindowsLibrary(t *testing.T) {
	importer := os.Getenv("ERLRUN_IMPORTER")
	fixture.Need(t, release != "" && importer != "", "a release and the importer, which .ci/windows provides")
	folder := filepath.Join(t.TempDir(), "Unité 100% 建物")
	packed := filepath.Join(t.TempDir(), "gain.fmu")
	assert.Contains(t, spawn(t, 0, "erlrun", "fmu", fixture.Path("testdata/fmu/gain.idf"), "--param", "Kp=0.25", "--out", packed),
		"for Linux (x86-64) and Windows (x86-64),")
	archive, err := zip.OpenReader(packed)
	require.NoError(t, err)
	require.NoError(t, os.CopyFS(folder, archive))
	require.NoError(t, archive.Close())
	assert.FileExists(t, filepath.Join(folder, "binaries/linux64/gain.so"))

	var description struct {
		GUID string `xml:"guid,attr"`
	}
	require.NoError(t, xml.Unmarshal([]byte(fixture.Text(t, filepath.Join(folder, "modelDescription.xml"))), &description))
	resources := url.URL{Scheme: "file", Path: "/" + filepath.ToSlash(folder) + "/resources"}
	const temp, total = "0", "1"
	step := func(wantCode int, input string) string {
		return spawn(t, wantCode, importer, filepath.Join(folder, "binaries/win64/gain.dll"), description.GUID, resources.String(), input, total, "900", "4", "10", "-1")
	}
	assert.Equal(t, "1\r\n3.5\r\n3.25\r\n", step(0, temp))
	assert.Equal(t, "importer unit 3 logStatusError: fmi2SetReal: no Real input has the value reference 1\r\n", step(1, total))
}
