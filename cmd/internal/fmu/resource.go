// Package fmu runs a model as an FMI 2.0 co-simulation unit. cmd/erlfmu gives it its C interface,
// and package pack writes the archive.
package fmu

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

const (
	// ResourceFile is the file in an FMU's resources folder that holds the Resource.
	ResourceFile = "model.json"
	// Format changes whenever a library would misread a Resource or a state of another version.
	Format = 1
	// FormatWithParams is that of an FMU with parameters, which an older library would pass over in silence.
	FormatWithParams = 2
)

// Resource is all that the library needs to know of one FMU.
type Resource struct {
	Format  int
	Dialect interp.Dialect
	Unset   interp.UnsetPolicy
	Step    time.Duration
	Year    int
	Set     map[string]float64 // by unique name
	Ports   []Port             // a port's value reference is its index
	Model   *model.Model       // as read, so that positions name the user's own files

	EnergyPlusVersion string             `json:",omitempty"` // in place of the model's
	Params            map[string]float64 `json:",omitempty"` // the parameters' start values
}

// Port is one FMI variable.
type Port struct {
	Role     Role
	Variable string // the Erl variable's unique name, or a key of Params
}

// Role says what a port is for, and so which FMI type it has.
type Role string

// The roles.
const (
	Input      Role = "input"      // a Real
	Output     Role = "output"     // a Real
	Overriding Role = "overriding" // a Boolean output
	StartYear  Role = "start-year" // an Integer parameter
	Parameter  Role = "parameter"  // a Real that replaces the number in a line
)

// GUID gives the fingerprint of a resource file, as a UUID of version 8.
func GUID(content []byte) string {
	sum := sha256.Sum256(content)
	sum[6], sum[8] = sum[6]&0x0f|0x80, sum[8]&0x3f|0x80
	return fmt.Sprintf("{%x-%x-%x-%x-%x}", sum[:4], sum[4:6], sum[6:8], sum[8:10], sum[10:16])
}

func readResource(guid, location string) (*Resource, error) {
	if location == "" {
		return nil, errors.New("the importer did not say where the FMU's resources folder is")
	}
	content, err := os.ReadFile(filepath.Join(folderOf(location), ResourceFile))
	if errors.Is(err, fs.ErrNotExist) { // some importers escape nothing, so their % is a plain one
		content, err = os.ReadFile(filepath.Join(folderOf(strings.ReplaceAll(location, "%", "%25")), ResourceFile))
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read the FMU's resources at %s: %w", location, err)
	}
	var r Resource
	switch err := json.Unmarshal(content, &r); {
	case r.Format > FormatWithParams:
		return nil, fmt.Errorf("the FMU's resources have format %d, and its library reads up to format %d. Pack it again with erlrun and a library of one version", r.Format, FormatWithParams)
	case err != nil || r.Model == nil:
		return nil, fmt.Errorf("%s at %s is damaged. Pack the FMU again", ResourceFile, location)
	case !strings.EqualFold(strings.Trim(guid, "{}"), strings.Trim(GUID(content), "{}")):
		return nil, fmt.Errorf("the importer asks for the GUID %s, and the resources at %s have %s. Import the FMU again, or pack it again if it was edited", guid, location, GUID(content))
	}
	return &r, nil
}

var drive = pattern.Lazy(`^(?i)/*([a-z])[:|]([/\\]|$)`)

// folderOf gives the path of a file URI. net/url would refuse or cut many that importers write.
func folderOf(uri string) string {
	path := uri
	if scheme := len("file:"); len(uri) >= scheme && strings.EqualFold(uri[:scheme], "file:") {
		path = uri[scheme:]
	}
	if unescaped, err := url.PathUnescape(path); err == nil {
		path = unescaped
	}
	if strings.HasPrefix(path, "///") {
		path = path[len("//"):]
	} else if strings.HasPrefix(strings.ToLower(path), "//localhost/") {
		path = path[len("//localhost"):]
	}
	return drive().ReplaceAllString(path, "$1:$2")
}
