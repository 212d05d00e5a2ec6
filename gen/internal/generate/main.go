// Command generate runs ANTLR on the grammars, or on those named as arguments. Run it in gen/.
package main

import (
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

const antlrVersion = "4.13.2"

// ANTLR keeps its errorExit label in use with a goto after the return, which go vet calls unreachable.
var unreachableGoto = regexp.MustCompile(`(?m)^(\s*return localctx)\n\s*goto errorExit.*$`)

func main() {
	if err := generateAll(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "generate:", err)
		os.Exit(1)
	}
}

func generateAll(grammars []string) error {
	jar, err := antlrJar()
	if err != nil {
		return err
	}
	if len(grammars) == 0 {
		grammars, err = filepath.Glob("../grammar/*.g4")
		if err != nil {
			return err
		}
	}
	for _, grammar := range grammars {
		if err := generate(jar, grammar); err != nil {
			return fmt.Errorf("%s: %w", grammar, err)
		}
	}
	return nil
}

func antlrJar() (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	folder := filepath.Join(cache, "erlrun")
	jar := filepath.Join(folder, "antlr4-"+antlrVersion+"-complete.jar")
	if _, err := os.Stat(jar); err == nil {
		return jar, nil
	}
	return jar, run(cache, "mvn", "-q", "dependency:copy", "-Dartifact=org.antlr:antlr4:"+antlrVersion+":jar:complete", "-DoutputDirectory="+folder)
}

func generate(jar, grammar string) error {
	scratch, err := os.MkdirTemp("", "antlr")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	file := filepath.Base(grammar)
	pkg := strings.ToLower(strings.TrimSuffix(file, ".g4"))
	if err := run(filepath.Dir(grammar), "java", "-jar", jar, "-Dlanguage=Go", "-encoding", "UTF-8", "-Werror",
		"-no-listener", "-package", pkg, "-o", scratch, file); err != nil {
		return err
	}
	sources, err := filepath.Glob(filepath.Join(scratch, "*.go"))
	if err != nil {
		return err
	}
	if err := os.MkdirAll(pkg, 0o755); err != nil {
		return err
	}
	for _, source := range sources {
		if err := mend(source, filepath.Join(pkg, filepath.Base(source))); err != nil {
			return err
		}
	}
	return nil
}

func mend(from, to string) error {
	code, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	code, err = format.Source(unreachableGoto.ReplaceAll(code, []byte("if false {\ngoto errorExit // keeps the label in use\n}\n$1")))
	if err != nil {
		return err
	}
	return os.WriteFile(to, code, 0o644)
}

func run(folder, program string, args ...string) error {
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = folder, os.Stderr, os.Stderr
	return cmd.Run()
}
