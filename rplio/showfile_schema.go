package rplio

import (
	"encoding/json"
	"time"
	"unicode/utf8"

	"rpleditor/model"
	"rpleditor/model/dcml"
)

// The stored types are format version 4, which only adds to the earlier ones. They are apart from the model's, so
// that the model can change and the format cannot by accident.
type (
	storedHead struct {
		Format  string `json:"format"`
		Version int    `json:"version"`
	}
	storedShow struct {
		storedHead
		PlayoutID      storedValue        `json:"playoutId,omitzero"`
		SchemaLocation string             `json:"schemaLocation,omitempty"`
		URLs           model.URLForm      `json:"urls,omitempty"`
		BaseURL        string             `json:"baseUrl,omitempty"`
		Root           storedPath         `json:"root,omitempty"`
		Mappings       []storedMapping    `json:"mappings,omitempty"`
		Start          model.Position     `json:"start,string"`
		Items          []storedItem       `json:"items"`
		CPLs           []storedCPL        `json:"cpls,omitempty"`
		Attached       []int              `json:"attached,omitempty"`
		FileOrder      []int              `json:"fileOrder,omitempty"`
		Accepted       []storedAcceptance `json:"accepted,omitempty"`
		SignOff        *storedSignOff     `json:"signOff,omitempty"`
		Subject        storedSubject      `json:"underReview,omitzero"`
		Packages       []storedPath       `json:"packages,omitempty"`
		Rules          string             `json:"rules,omitempty"`
		LeftOut        []string           `json:"leftOut,omitempty"`
		Playlist       []storedPlaying    `json:"playlist,omitempty"`
		Options        storedOptions      `json:"options,omitzero"`
		Hashes         []storedFileHash   `json:"hashes,omitempty"`
	}
	storedOptions struct {
		Profile  string `json:"profile,omitempty"`
		Hash     bool   `json:"hash,omitempty"`
		Sync     bool   `json:"sync,omitempty"`
		Cuts     bool   `json:"cuts,omitempty"`
		TextOnly bool   `json:"textOnly,omitempty"`
	}
	storedFileHash struct {
		Path     storedPath     `json:"path"`
		SHA1     string         `json:"sha1"`
		Size     int64          `json:"size,string"`
		Modified int64          `json:"modified,string"`
		Header   string         `json:"header,omitempty"`
		Sounding [][]storedSpan `json:"sounding,omitempty"`
	}
	storedSubject struct {
		Kind   model.SubjectKind `json:"kind"`
		Path   storedPath        `json:"path,omitempty"`
		SHA256 string            `json:"sha256,omitempty"`
	}
	storedAcceptance struct {
		Finding string `json:"finding"`
		Reason  string `json:"reason"`
	}
	storedSignOff struct {
		Name     string            `json:"name"`
		Time     time.Time         `json:"time"`
		Decision model.Decision    `json:"decision"`
		Reason   string            `json:"reason,omitempty"`
		Verdict  string            `json:"verdict"`
		State    string            `json:"state"`
		Files    []storedHash      `json:"files,omitempty"`
		Whole    bool              `json:"whole,omitempty"`
		Hashes   map[string]string `json:"hashes,omitempty"`
	}
	storedHash struct {
		Name   string `json:"name"`
		SHA256 string `json:"sha256"`
	}
	storedMedia struct {
		ID         storedValue `json:"id,omitzero"`
		Rate       storedValue `json:"editRate,omitzero"`
		EntryPoint storedValue `json:"entryPoint,omitzero"`
		Duration   storedValue `json:"duration,omitzero"`
		Intrinsic  storedValue `json:"intrinsicDuration,omitzero"`
		Width      int         `json:"width,omitempty"`
		Height     int         `json:"height,omitempty"`
	}
	storedNote struct {
		Offset   model.Units        `json:"offset,string"`
		Length   model.Units        `json:"length,string,omitempty"`
		Grade    model.Grade        `json:"severity"`
		Type     model.ResourceType `json:"type,omitempty"`
		Language model.Language     `json:"language,omitempty"`
		Text     string             `json:"text"`
	}
	storedSpan struct {
		From model.Units `json:"from,string"`
		To   model.Units `json:"to,string"`
	}
	storedMapping struct {
		Prefix string     `json:"prefix"`
		Dir    storedPath `json:"dir"`
	}
	storedItem struct {
		Kind    string         `json:"kind"`
		Title   string         `json:"title,omitempty"`
		Start   model.Position `json:"start,string"`
		End     model.Position `json:"end,string"`
		CPL     *int           `json:"cpl,omitempty"`
		Awaited dcml.UUID      `json:"awaited,omitzero"`
		Reels   []storedReel   `json:"reels,omitempty"`
	}
	storedPlaying struct {
		CPL   dcml.UUID      `json:"cpl"`
		Start model.Position `json:"start,string"`
	}
	storedCPL struct {
		ID       dcml.UUID      `json:"id"`
		Title    string         `json:"title"`
		Standard model.Standard `json:"standard"`
		Path     storedPath     `json:"path"`
		Length   model.Units    `json:"length,string"`
		Reels    []storedReel   `json:"reels"`
	}
	storedReel struct {
		ID        storedValue       `json:"id,omitzero"`
		Rate      storedValue       `json:"editRate,omitzero"`
		Offset    storedValue       `json:"offset,omitzero"`
		Length    storedValue       `json:"length,omitzero"`
		Markers   []storedMarker    `json:"markers,omitempty"`
		Resources []storedResource  `json:"resources,omitempty"`
		Picture   *storedMedia      `json:"picture,omitempty"`
		Sound     *storedMedia      `json:"sound,omitempty"`
		Notes     []storedNote      `json:"notes,omitempty"`
		Watched   []storedSpan      `json:"watched,omitempty"`
		WatchedOf map[string]string `json:"watchedOf,omitempty"`
	}
	storedMarker struct {
		Label  string      `json:"label"`
		Offset model.Units `json:"offset,string"`
	}
	storedResource struct {
		ID         storedValue  `json:"id,omitzero"`
		Type       storedValue  `json:"type,omitzero"`
		Language   storedValue  `json:"language,omitzero"`
		EntryPoint storedValue  `json:"entryPoint,omitzero"`
		Duration   storedValue  `json:"duration,omitzero"`
		Intrinsic  storedValue  `json:"intrinsicDuration,omitzero"`
		Off        bool         `json:"off,omitempty"`
		AssetRate  storedValue  `json:"assetRate,omitzero"`
		DataType   string       `json:"dataType,omitempty"`
		Files      []storedFile `json:"files,omitempty"`
		Mend       *storedMend  `json:"mend,omitempty"`
	}
	storedFile struct {
		URL    string      `json:"url"`
		ID     storedValue `json:"resourceId,omitzero"`
		Base   storedPath  `json:"base,omitempty"`
		Origin string      `json:"origin,omitempty"`
	}
)

var (
	storedKinds   = []string{model.Loose: "reels", model.Composition: "composition", model.Gap: "gap"}
	storedOrigins = []string{model.Typed: "", model.Located: "located", model.Placeholder: "placeholder"}
)

// storedValue is "text" when valid and {"invalid": "text"} when not. The mark
// is needed: "+12" that overflowed as a step would read back as a valid 12.
type storedValue struct {
	text             string
	present, invalid bool
}

type storedInvalid struct {
	Text string `json:"invalid"`
}

func (v storedValue) MarshalJSON() ([]byte, error) {
	if v.invalid {
		return json.Marshal(storedInvalid{v.text})
	}
	return json.Marshal(v.text)
}

func (v *storedValue) UnmarshalJSON(data []byte) error {
	v.present = string(data) != "null"
	if data[0] != '{' {
		return json.Unmarshal(data, &v.text)
	}
	var marked storedInvalid
	err := json.Unmarshal(data, &marked)
	v.text, v.invalid = marked.Text, true
	return err
}

func store[T model.Attribute](v model.Value[T]) storedValue {
	return storedValue{v.String(), !v.IsAbsent(), v.IsInvalid()}
}

func load[T model.Attribute](v storedValue, parse func(string) (model.Value[T], model.Misspelt)) (value model.Value[T]) {
	if v.invalid {
		return model.Invalid[T](v.text)
	}
	if v.present {
		value, _ = parse(v.text)
	}
	return value
}

// storedPath is "text", or {"encoded": "caf%E9"} for a path that is not UTF-8, which JSON cannot hold.
type storedPath string

type storedEncoded struct {
	Text string `json:"encoded"`
}

func (p storedPath) MarshalJSON() ([]byte, error) {
	if utf8.ValidString(string(p)) {
		return json.Marshal(string(p))
	}
	return json.Marshal(storedEncoded{escapePath(string(p))})
}

func (p *storedPath) UnmarshalJSON(data []byte) error {
	if data[0] != '{' {
		return json.Unmarshal(data, (*string)(p))
	}
	var marked storedEncoded
	err := json.Unmarshal(data, &marked)
	*p = storedPath(unescaped(marked.Text))
	return err
}
