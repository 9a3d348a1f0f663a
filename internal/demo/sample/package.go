package sample

import (
	"cmp"
	"crypto/sha1"
	"encoding/base64"
	"fmt"
	"html"
	"maps"
	"path"
	"slices"
	"strings"
	"time"

	"rpleditor/internal/dcp/schema"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// writer gathers the files of a package.
type writer struct {
	Package
	files                map[string]string
	reels, assets, packs strings.Builder
}

// Files gives the bytes of each of the package's files, by name.
func (p Package) Files() map[string]string {
	p.Rate = cmp.Or(p.Rate, model.DefaultRate)
	w := &writer{Package: p, files: map[string]string{}}
	for i, reel := range p.Reels {
		w.reel(i+1, reel)
	}
	for _, name := range slices.Sorted(maps.Keys(p.Extras)) {
		w.list(ID(p.Title+name), name, p.Extras[name])
	}
	w.playlist()
	w.packingList()
	w.assetMap()
	return w.files
}

const creator = "<Creator>RPL Editor</Creator>"

func (w *writer) namespace(smpte, interop string) string {
	if w.Interop {
		return interop
	}
	return smpte
}

// issued gives IssueDate and Issuer. The date of what is signed must lie within those of the certificates.
func (w *writer) issued() string {
	date := time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)
	if w.Signer != nil {
		date = w.Signer.Time.UTC()
	}
	return "<IssueDate>" + date.Format(dateForm) + "</IssueDate><Issuer>RPL Editor</Issuer>"
}

// annotation gives the AnnotationText that RDD 52 asks of a package with metadata.
func (w *writer) annotation() string {
	if !w.Metadata {
		return ""
	}
	return "<AnnotationText>" + html.EscapeString(w.Title) + "</AnnotationText>"
}

func (w *writer) playlist() {
	const form = declaration + `<CompositionPlaylist xmlns=%q>
  <Id>%s</Id>%s
  <ContentTitleText>%s</ContentTitleText><ContentKind>%s</ContentKind>` +
		`<ContentVersion><Id>%s</Id><LabelText>1</LabelText></ContentVersion><RatingList/>
  <ReelList>
%s  </ReelList>
</CompositionPlaylist>
`
	cpl := fmt.Sprintf(form, w.namespace(schema.SMPTECPL, schema.InteropCPL), ID(w.Title), w.annotation()+w.issued()+creator,
		html.EscapeString(w.Title), cmp.Or(w.Kind, "feature"), ID(w.Title+" version"), &w.reels)
	w.list(ID(w.Title), "cpl.xml", w.Signer.signWhole(cpl))
}

func (w *writer) packingList() {
	const form = declaration + "<PackingList xmlns=%q><Id>%s</Id>%s\n  <AssetList>\n%s  </AssetList>\n</PackingList>\n"
	id := ID(w.Title + " pkl")
	pkl := fmt.Sprintf(form, w.namespace(schema.SMPTEPKL, schema.InteropPKL), id, w.annotation()+w.issued()+creator, &w.packs)
	w.files["pkl.xml"] = w.Signer.signWhole(pkl)
	w.mapAsset(id, "pkl.xml", "<PackingList>true</PackingList>")
}

func (w *writer) assetMap() {
	const form = declaration + "<AssetMap xmlns=%q><Id>%s</Id>%s\n  <AssetList>\n%s  </AssetList>\n</AssetMap>\n"
	const volumes = "<VolumeCount>1</VolumeCount>"
	suffix, head := ".xml", creator+volumes+w.issued()
	if w.Interop {
		suffix, head = "", volumes+w.issued()+creator
	}
	w.files["ASSETMAP"+suffix] = fmt.Sprintf(form, w.namespace(schema.SMPTEMap, schema.InteropMap), ID(w.Title+" map"), head, &w.assets)
	w.files["VOLINDEX"+suffix] = fmt.Sprintf(declaration+"<VolumeIndex xmlns=%q><Index>1</Index></VolumeIndex>\n",
		w.namespace(schema.SMPTEMap, "http://www.digicine.com/PROTO-ASDCP-VL-20040311#"))
}

// Hash gives a file's hash as a packing list has it.
func Hash(data string) string {
	sum := sha1.Sum([]byte(data))
	return base64.StdEncoding.EncodeToString(sum[:])
}

func (w *writer) mapAsset(id dcml.UUID, name, more string) {
	fmt.Fprintf(&w.assets, "    <Asset><Id>%s</Id>%s<ChunkList><Chunk><Path>%s</Path></Chunk></ChunkList></Asset>\n", id, more, name)
}

// list adds a file once, and gives its hash.
func (w *writer) list(id dcml.UUID, name, data string) string {
	hash := Hash(data)
	if _, listed := w.files[name]; !listed {
		w.files[name] = data
		w.mapAsset(id, name, "")
		kind := cmp.Or(map[string]string{".mxf": "application/mxf", ".ttf": "application/ttf"}[path.Ext(name)], "text/xml")
		fmt.Fprintf(&w.packs, "    <Asset><Id>%s</Id><Hash>%s</Hash><Size>%d</Size><Type>%s</Type></Asset>\n", id, hash, len(data), kind)
	}
	return hash
}
