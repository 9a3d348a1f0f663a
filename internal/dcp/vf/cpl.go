package vf

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/xmlin"
	"rpleditor/internal/dcp/isdcf"
	"rpleditor/internal/dcp/schema"
	"rpleditor/internal/qc/verdict"
	"rpleditor/model"
	"rpleditor/model/dcml"
)

// elementOf gives the name of a track's asset, with the prefix of a namespace that is not the CPL's own.
func elementOf(kind model.ResourceType, standard model.Standard) (name string, known bool) {
	switch kind = kind.Meant(); {
	case kind == model.MainSubtitle:
		return string(kind), true
	case standard == model.Interop:
		return "cc-cpl:" + string(model.MainClosedCaption), kind.IsClosedCaption()
	case kind.IsClosedCaption():
		return "tt:" + string(model.ClosedCaption), true
	case kind == model.OpenCaption:
		return "tt:" + string(model.MainCaption), true
	}
	return "tt:" + string(kind), true
}

// The order of the children of a playlist, of an asset and of an asset list (ST 429-7), and the end of the metadata's (ST 429-16).
var (
	playlistOrder = []string{"Id", "AnnotationText", "IconId", "IssueDate", "Issuer", "Creator", "ContentTitleText"}
	assetOrder    = []string{"Id", "AnnotationText", "EditRate", "IntrinsicDuration", "EntryPoint", "Duration", "KeyId", "Hash", "Language"}
	listOrder     = []string{
		"MainMarkers",
		"MainPicture",
		"MainSound",
		"MainSubtitle",
		"ProjectorData",
		"MainStereoscopicPicture",
		"",
		"AuxData",
		metadata,
	}
	metadataOrder = []string{"MainPictureActiveArea", "MainSubtitleLanguageList"}
)

const metadata = "CompositionMetadataAsset"

// put sets a child's text. One that is new goes after those that come before it in an order, and takes a prefix.
func put(parent *etree.Element, order []string, prefix, name, value string) {
	child, at := parent.SelectElement(name), 0
	if child == nil {
		for _, e := range parent.ChildElements() {
			if slices.Contains(order[:slices.Index(order, name)], e.Tag) {
				at = e.Index() + 1
			}
		}
		child = etree.NewElement(name)
		child.Space = prefix
		parent.InsertChildAt(at, child)
	}
	child.SetText(value)
}

func drop(parent *etree.Element, names ...string) {
	for _, e := range parent.ChildElements() {
		if slices.Contains(names, e.Tag) {
			parent.RemoveChild(e)
		}
	}
}

// playlist changes the source's own XML, so that all which this program does not know stays as it is.
func (w *writing) playlist(ctx context.Context, texts [][]text) ([]byte, error) {
	data, err := disk.Read(w.cpl.Path, limit.XMLBytes)
	if err == nil && sha256.Sum256(data) != w.cpl.File.Digest.SHA256 {
		err = disk.ErrChanged
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", w.cpl.Path, err)
	}
	doc, err := xmlin.Tree(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", w.cpl.Path, err)
	}
	root := doc.Root()
	w.prefix = root.Space
	drop(root, "Signer", "Signature")
	for _, field := range [][2]string{
		{"Id", w.id.String()}, {"AnnotationText", w.Title}, {"IssueDate", w.issued()}, {"Creator", creator}, {"ContentTitleText", w.Title},
	} {
		put(root, playlistOrder, w.prefix, field[0], field[1])
	}
	if v := root.SelectElement("ContentVersion"); v != nil {
		order := []string{"Id", "LabelText"}
		put(v, order, w.prefix, "Id", dcml.NewUUID().String())
		put(v, order, w.prefix, "LabelText", w.Title+" "+w.issued())
	}
	for i, reel := range root.FindElements("./ReelList/Reel") {
		put(reel, assetOrder, w.prefix, "Id", dcml.NewUUID().String())
		if list := reel.SelectElement("AssetList"); list != nil {
			if err := w.assets(ctx, list, texts[i]); err != nil {
				return nil, err
			}
		}
	}
	return serialise(root), nil
}

func (w *writing) assets(ctx context.Context, list *etree.Element, texts []text) error {
	var assets []*etree.Element
	for _, asset := range list.ChildElements() {
		id, _ := model.ParseUUID(xmlin.Trim(cmp.Or(asset.SelectElement("Id"), etree.NewElement("")).Text()))
		kept := slices.IndexFunc(texts, func(t text) bool { return t.kept != nil && t.kept.ID == id })
		switch {
		case asset.Tag == "MainMarkers":
			put(asset, assetOrder, w.prefix, "Id", dcml.NewUUID().String())
		case asset.Tag == metadata:
			w.metadata(asset)
		case kept < 0 && model.ResourceType(asset.Tag).Meant().IsText():
			continue
		default:
			if err := w.hash(ctx, asset, id); err != nil {
				return err
			}
		}
		if kept >= 0 {
			w.setLanguage(asset, texts[kept].track.Language)
			if asset.SelectElement("EntryPoint") == nil {
				w.setField(asset, "EntryPoint", "0")
			}
		}
		assets = append(assets, asset)
	}
	for _, t := range texts {
		if t.kept == nil {
			assets = append(assets, w.textAsset(t))
		}
	}
	rank := func(e *etree.Element) int {
		if i := slices.Index(listOrder, e.Tag); i >= 0 {
			return i
		}
		return slices.Index(listOrder, "")
	}
	slices.SortStableFunc(assets, func(a, b *etree.Element) int { return rank(a) - rank(b) })
	for len(list.Child) > 0 {
		list.RemoveChildAt(0)
	}
	for _, asset := range assets {
		list.AddChild(asset)
	}
	return nil
}

// setField sets one of the fields that every asset has. A new one takes the namespace of the Id, which is the CPL's.
func (w *writing) setField(asset *etree.Element, name, value string) {
	id := asset.SelectElement("Id")
	if id == nil || asset.SelectElement(name) != nil {
		put(asset, assetOrder, w.prefix, name, value)
		return
	}
	put(asset, assetOrder, id.Space, name, value)
	asset.SelectElement(name).Attr = slices.Clone(id.Attr) // which can only declare that namespace
}

// setLanguage follows ST 429-12, in which only a caption has a Language of its own. Any other is the CPL's.
func (w *writing) setLanguage(asset *etree.Element, language model.Language) {
	kind := model.ResourceType(asset.Tag).Meant()
	switch {
	case language == "":
	case w.cpl.Standard == model.SMPTE && (kind.IsClosedCaption() || isdcf.IsOpenCaption(kind)):
		put(asset, assetOrder, asset.Space, "Language", string(language))
	default:
		w.setField(asset, "Language", string(language))
	}
}

func (w *writing) textAsset(t text) *etree.Element {
	name, _ := elementOf(t.track.Type, w.cpl.Standard)
	asset := etree.NewElement(name)
	if slices.ContainsFunc(w.cpl.File.Assets, func(a model.Asset) bool { return a.Element == string(t.track.Type) }) && asset.Space != "" {
		asset.Tag = string(t.track.Type) // as the source spells it, so that a kept reel and a new one are one track
	}
	switch asset.Space {
	case "":
		asset.Space = w.prefix
	case "tt":
		asset.CreateAttr("xmlns:tt", schema.SMPTECaption)
	default:
		asset.CreateAttr("xmlns:"+asset.Space, schema.InteropCaption)
	}
	for _, field := range [][2]string{
		{"Id", t.files[0].id.String()}, {"EditRate", t.rate.String()}, {"IntrinsicDuration", t.length.String()},
		{"EntryPoint", "0"}, {"Duration", t.length.String()}, {"Hash", t.files[0].hash()},
	} {
		put(asset, assetOrder, w.prefix, field[0], field[1])
	}
	w.setLanguage(asset, t.track.Language)
	return asset
}

func (w *writing) metadata(asset *etree.Element) {
	put(asset, assetOrder, w.prefix, "Id", dcml.NewUUID().String())
	if title := asset.SelectElement("FullContentTitleText"); title != nil {
		// A title in words names the film, which stays as it is unless the user has named it otherwise.
		_, conventional := isdcf.Parse(w.Title)
		renamed := !conventional && w.Title != w.proposedTitle()
		if renamed || xmlin.Trim(title.Text()) == w.cpl.Title {
			title.SetText(w.Title)
		}
	}
	tracks := w.carried()
	if i := slices.IndexFunc(tracks, func(t Track) bool { return t.Type.Meant() == model.MainSubtitle }); i < 0 {
		if slices.ContainsFunc(w.Tracks, func(t Track) bool { return t.Type.Meant() == model.MainSubtitle }) { // else they may be burnt in
			drop(asset, "MainSubtitleLanguageList")
		}
	} else if old := asset.SelectElement("MainSubtitleLanguageList"); tracks[i].Language != "" &&
		(old == nil || !strings.HasPrefix(xmlin.Trim(old.Text())+" ", string(tracks[i].Language)+" ")) {
		put(asset, metadataOrder, asset.Space, "MainSubtitleLanguageList", string(tracks[i].Language))
	}
}

// hash gives an asset the Hash that its packing list has. It reads the file only where none does.
func (w *writing) hash(ctx context.Context, asset *etree.Element, id model.Value[dcml.UUID]) error {
	if w.cpl.File.Hashes[id.Or(dcml.UUID{})] != "" {
		return nil
	}
	hash := w.library.PackedHash(w.show, id.Or(dcml.UUID{}))
	if path, found := w.library.Locator(w.show)(id); hash == "" && found {
		var err error
		hash, err = verdict.HashOf(ctx, path)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
	}
	if hash == "" {
		drop(asset, "Hash")
	} else {
		w.setField(asset, "Hash", hash)
	}
	return nil
}

func serialise(root *etree.Element) []byte {
	doc := etree.NewDocument()
	doc.CreateProcInst("xml", `version="1.0" encoding="UTF-8"`)
	doc.SetRoot(root)
	doc.WriteSettings.CanonicalText, doc.WriteSettings.CanonicalAttrVal = true, true
	doc.Indent(2)
	data, _ := doc.WriteToBytes() // memory takes everything
	return data
}
