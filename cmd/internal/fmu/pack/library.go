package pack

import (
	"bytes"
	"cmp"
	"debug/elf"
	"debug/macho"
	"debug/pe"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/files/textfile"
)

// Library is cmd/erlfmu, built for one platform.
type Library struct {
	Platform string // FMI's name for it, such as win64

	extension  string
	system     string   // as GOOS
	processors []string // as GOARCH, which FMI's name does not tell
	content    []byte
	exports    []string
}

// String names the computers that can load the library, as in "Windows (x86-64)".
func (l Library) String() string { return computer(l.system, l.processors...) }

func computer(system string, processors ...string) string {
	usual := strings.NewReplacer("linux", "Linux", "windows", "Windows", "darwin", "macOS", "amd64", "x86-64", "arm64", "ARM64", "386", "x86")
	return usual.Replace(system + " (" + strings.Join(processors, ", ") + ")")
}

// NotForThisComputer gives a warning if this computer can load none of the libraries.
func NotForThisComputer(libraries []Library) []string {
	for _, l := range libraries {
		if l.system == runtime.GOOS && slices.Contains(l.processors, runtime.GOARCH) {
			return nil
		}
	}
	return []string{fmt.Sprintf("the FMU has no library for %s, so it will not load on this computer. For that it needs one built here, and named with --library",
		computer(runtime.GOOS, runtime.GOARCH))}
}

func processor[T elf.Machine | macho.Cpu | uint16](machine T, known map[T]string) string {
	return cmp.Or(known[machine], "another processor")
}

// required has every function of FMI 2.0 co-simulation, and one that tells our library from another FMU's.
const required = `fmi2GetTypesPlatform fmi2GetVersion fmi2SetDebugLogging fmi2Instantiate fmi2FreeInstance fmi2SetupExperiment
	fmi2EnterInitializationMode fmi2ExitInitializationMode fmi2Terminate fmi2Reset fmi2GetReal fmi2GetInteger fmi2GetBoolean fmi2GetString
	fmi2SetReal fmi2SetInteger fmi2SetBoolean fmi2SetString fmi2GetFMUstate fmi2SetFMUstate fmi2FreeFMUstate fmi2SerializedFMUstateSize
	fmi2SerializeFMUstate fmi2DeSerializeFMUstate fmi2GetDirectionalDerivative fmi2SetRealInputDerivatives fmi2GetRealOutputDerivatives
	fmi2DoStep fmi2CancelStep fmi2GetStatus fmi2GetRealStatus fmi2GetIntegerStatus fmi2GetBooleanStatus fmi2GetStringStatus erlfmuFormat`

func usualName() string {
	switch runtime.GOOS {
	case "windows":
		return "erlfmu.dll"
	case "darwin":
		return "liberlfmu.dylib"
	}
	return "liberlfmu.so"
}

func howToBuild() string {
	return "You can build it in erlrun's source folder, with Go and a C compiler:\n\n  go build -buildmode=c-shared -o " + usualName() + " ./cmd/erlfmu"
}

// FindLibraries gives the paths of the libraries, for any platform, that lie beside a program, or beside what it is a link to.
func FindLibraries(program string) ([]string, error) {
	if target, err := filepath.EvalSymlinks(program); err == nil { // os.Executable follows a link only on Linux
		program = target
	}
	var paths []string
	for _, name := range []string{"liberlfmu.so", "liberlfmu.dylib", "erlfmu.dll"} {
		path := filepath.Join(filepath.Dir(program), name)
		if _, err := os.Stat(path); err == nil {
			paths = append(paths, path)
		}
	}
	if len(paths) == 0 {
		return nil, fmt.Errorf("an FMU needs erlrun's FMI library, and there is no %s in %s. Each release archive and wheel has it. %s\n\nThen put it beside erlrun, or name it with --library",
			usualName(), filepath.Dir(program), howToBuild())
	}
	return paths, nil
}

// ReadLibraries reads one library for each platform.
func ReadLibraries(paths []string) ([]Library, error) {
	var libraries []Library
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			return nil, textfile.Explain(path, err)
		}
		l, err := identify(content)
		if err != nil {
			return nil, fmt.Errorf("%s is not erlrun's FMI library: %w. %s", path, err, howToBuild())
		}
		if i := slices.IndexFunc(libraries, func(other Library) bool { return other.Platform == l.Platform }); i >= 0 {
			return nil, fmt.Errorf("%s and %s are both for %s, and an FMU holds one library for each platform", paths[i], path, l.Platform)
		}
		libraries = append(libraries, l)
	}
	return libraries, nil
}

func identify(content []byte) (l Library, err error) {
	defer func() {
		if recover() != nil { // the debug packages make no promise about damaged files
			err = errors.New("it is damaged")
		}
	}()
	r := bytes.NewReader(content)
	if f, err := elf.NewFile(r); err == nil && f.Type == elf.ET_DYN {
		l = fromELF(f)
	} else if f, err := pe.NewFile(r); err == nil && f.Characteristics&pe.IMAGE_FILE_DLL != 0 {
		l = fromPE(f)
	} else if f, err := macho.NewFile(r); err == nil && f.Type == macho.TypeDylib {
		l = fromMachO(f)
	} else if f, err := macho.NewFatFile(r); err == nil && f.Arches[0].Type == macho.TypeDylib {
		l = fromMachO(f.Arches[0].File)
		for _, other := range f.Arches[1:] {
			l.processors = append(l.processors, fromMachO(other.File).processors...)
		}
	} else {
		return l, errors.New("it is no shared library for Linux, Windows or macOS")
	}
	for name := range strings.FieldsSeq(required) {
		if !slices.Contains(l.exports, name) {
			return l, fmt.Errorf("it lacks the function %s", name)
		}
	}
	l.content = content
	return l, nil
}

func fromELF(f *elf.File) Library {
	l := Library{Platform: "linux64", extension: ".so", system: "linux"}
	l.processors = []string{processor(f.Machine, map[elf.Machine]string{elf.EM_X86_64: "amd64", elf.EM_AARCH64: "arm64", elf.EM_386: "386"})}
	if f.Class == elf.ELFCLASS32 {
		l.Platform = "linux32"
	}
	symbols, _ := f.DynamicSymbols() // without them it exports nothing
	for _, s := range symbols {
		if s.Section != elf.SHN_UNDEF {
			l.exports = append(l.exports, s.Name)
		}
	}
	return l
}

func fromMachO(f *macho.File) Library {
	const definedAndExternal = 0x0f // N_SECT | N_EXT
	l := Library{Platform: "darwin64", extension: ".dylib", system: "darwin"}
	l.processors = []string{processor(f.Cpu, map[macho.Cpu]string{macho.CpuAmd64: "amd64", macho.CpuArm64: "arm64"})}
	if f.Symtab == nil {
		return l
	}
	for _, s := range f.Symtab.Syms {
		if s.Type == definedAndExternal {
			l.exports = append(l.exports, strings.TrimPrefix(s.Name, "_"))
		}
	}
	return l
}

// fromPE reads the export directory, which debug/pe does not.
func fromPE(f *pe.File) Library {
	l := Library{extension: ".dll", system: "windows"}
	machines := map[uint16]string{pe.IMAGE_FILE_MACHINE_AMD64: "amd64", pe.IMAGE_FILE_MACHINE_ARM64: "arm64", pe.IMAGE_FILE_MACHINE_I386: "386"}
	l.processors = []string{processor(f.Machine, machines)}
	var exports pe.DataDirectory
	switch header := f.OptionalHeader.(type) {
	case *pe.OptionalHeader32:
		l.Platform, exports = "win32", header.DataDirectory[pe.IMAGE_DIRECTORY_ENTRY_EXPORT]
	case *pe.OptionalHeader64:
		l.Platform, exports = "win64", header.DataDirectory[pe.IMAGE_DIRECTORY_ENTRY_EXPORT]
	}
	i := slices.IndexFunc(f.Sections, func(s *pe.Section) bool { return exports.VirtualAddress-s.VirtualAddress < s.Size })
	if i < 0 {
		return l
	}
	section, _ := f.Sections[i].Data() // what is cut off exports nothing
	at := func(address uint32) []byte {
		return section[min(address-f.Sections[i].VirtualAddress, uint32(len(section))):]
	}
	const countOfNames, addressOfNames, maxName = 24, 32, 64
	directory := at(exports.VirtualAddress)
	if len(directory) < addressOfNames+4 {
		return l
	}
	names := at(binary.LittleEndian.Uint32(directory[addressOfNames:]))
	for n := binary.LittleEndian.Uint32(directory[countOfNames:]); n > 0 && len(names) >= 4; n, names = n-1, names[4:] {
		text := at(binary.LittleEndian.Uint32(names))
		name, _, _ := bytes.Cut(text[:min(len(text), maxName)], []byte{0})
		l.exports = append(l.exports, string(name))
	}
	return l
}
