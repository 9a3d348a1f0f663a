package schema

import (
	"encoding/xml"
	"slices"
	"sync"
)

// The namespaces.
const (
	SMPTECPL   = "http://www.smpte-ra.org/schemas/429-7/2006/CPL"
	SMPTEPKL   = "http://www.smpte-ra.org/schemas/429-8/2007/PKL"
	SMPTEMap   = "http://www.smpte-ra.org/schemas/429-9/2007/AM"
	InteropCPL = "http://www.digicine.com/PROTO-ASDCP-CPL-20040511#"
	InteropPKL = "http://www.digicine.com/PROTO-ASDCP-PKL-20040311#"
	InteropMap = "http://www.digicine.com/PROTO-ASDCP-AM-20040311#"
	Metadata   = "http://www.smpte-ra.org/schemas/429-16/2014/CPL-Metadata"

	SMPTECaption   = "http://www.smpte-ra.org/schemas/429-12/2008/TT"
	InteropCaption = "http://www.digicine.com/PROTO-ASDCP-CC-CPL-20070926#"

	interopVolume = "http://www.digicine.com/PROTO-ASDCP-VL-20040311#"
	smpteStereo   = "http://www.smpte-ra.org/schemas/429-10/2008/Main-Stereo-Picture-CPL"
	interopStereo = "http://www.digicine.com/schemas/437-Y/2007/Main-Stereo-Picture-CPL"
	dsig          = "http://www.w3.org/2000/09/xmldsig#"
)

// in makes the children of one namespace.
type in string

func (space in) one(name string, s *shape) child   { return child{string(space), name, 1, 1, s} }
func (space in) maybe(name string, s *shape) child { return child{string(space), name, 0, 1, s} }
func (space in) some(name string, s *shape) child  { return child{string(space), name, 1, many, s} }
func (space in) any(name string, s *shape) child   { return child{string(space), name, 0, many, s} }

// oneIf is required in one standard, and optional in the other.
func (space in) oneIf(required bool, name string, s *shape) child {
	if required {
		return space.one(name, s)
	}
	return space.maybe(name, s)
}

var foreign = child{most: many}

func of(v *value, attributes ...attribute) *shape { return &shape{value: v, attributes: attributes} }
func holding(children ...child) *shape            { return &shape{children: children} }
func optional(name string, v *value) attribute {
	return attribute{name: xml.Name{Local: name}, value: v}
}
func required(name string, v *value) attribute {
	return attribute{name: xml.Name{Local: name}, value: v, required: true}
}

func (s *shape) then(children ...child) *shape {
	return holding(slices.Concat(s.children, children)...)
}

func (s *shape) with(attributes ...attribute) *shape {
	s.attributes = attributes
	return s
}

func userText(smpte bool) *shape {
	if smpte {
		return of(anyText, optional("language", language))
	}
	return of(anyText, attribute{name: xml.Name{Space: "xml", Local: "lang"}, value: language})
}

var roots = sync.OnceValue(func() map[xml.Name]*shape {
	return map[xml.Name]*shape{
		{Space: SMPTECPL, Local: "CompositionPlaylist"}:   playlist(SMPTECPL),
		{Space: InteropCPL, Local: "CompositionPlaylist"}: playlist(InteropCPL),
		{Space: SMPTEPKL, Local: "PackingList"}:           packingList(SMPTEPKL),
		{Space: InteropPKL, Local: "PackingList"}:         packingList(InteropPKL),
		{Space: SMPTEMap, Local: "AssetMap"}:              assetMap(SMPTEMap),
		{Space: InteropMap, Local: "AssetMap"}:            assetMap(InteropMap),
		{Space: SMPTEMap, Local: "VolumeIndex"}:           volumeIndex(SMPTEMap),
		{Space: InteropMap, Local: "VolumeIndex"}:         volumeIndex(InteropMap),
		{Space: interopVolume, Local: "VolumeIndex"}:      volumeIndex(interopVolume),
	}
})

// extensions are the foreign elements that have a schema, by the root's namespace and their own. Any other is let by.
var extensions = sync.OnceValue(func() map[xml.Name]*shape {
	return map[xml.Name]*shape{
		{Space: SMPTECPL + " " + smpteStereo, Local: "MainStereoscopicPicture"}:     picture(SMPTECPL),
		{Space: InteropCPL + " " + interopStereo, Local: "MainStereoscopicPicture"}: picture(InteropCPL),
		{Space: SMPTECPL + " " + Metadata, Local: "CompositionMetadataAsset"}:       metadata(),
		{Space: SMPTECPL + " " + SMPTECaption, Local: "MainCaption"}:                spoken(SMPTECPL, SMPTECaption),
		{Space: SMPTECPL + " " + SMPTECaption, Local: "ClosedCaption"}:              spoken(SMPTECPL, SMPTECaption),
		{Space: SMPTECPL + " " + SMPTECaption, Local: "ClosedSubtitle"}:             spoken(SMPTECPL, SMPTECPL),
		{Space: InteropCPL + " " + InteropCaption, Local: "MainClosedCaption"}:      spoken(InteropCPL, InteropCPL),
	}
})

func asset(n in) *shape {
	return holding(n.one("Id", of(identifier)), n.maybe("AnnotationText", userText(n == SMPTECPL)), n.one("EditRate", of(rational)),
		n.one("IntrinsicDuration", of(long)), n.maybe("EntryPoint", of(long)), n.maybe("Duration", of(long)))
}

func trackFile(n in) *shape {
	return asset(n).then(n.maybe("KeyId", of(identifier)), n.maybe("Hash", of(base64Text)))
}

// spoken is a track file with a Language, which ST 429-12 has in its own namespace for captions.
func spoken(n, languageIn in) *shape {
	return trackFile(n).then(languageIn.maybe("Language", of(language)))
}

func volumeIndex(n in) *shape { return holding(n.one("Index", of(positive))) }

func picture(n in) *shape {
	ratio := of(rational)
	if n == InteropCPL {
		ratio = of(decimal, optional("scope", uri))
	}
	return trackFile(n).then(n.one("FrameRate", of(rational)), n.one("ScreenAspectRatio", ratio))
}

func version(n in) *shape {
	return holding(n.oneIf(n == SMPTECPL, "Id", of(uri)), n.one("LabelText", userText(n == SMPTECPL)))
}

func playlist(n in) *shape {
	smpte := n == SMPTECPL
	text, scoped := userText(smpte), of(anyText, optional("scope", uri))
	marker := holding(n.one("Label", scoped), n.maybe("AnnotationText", text), n.one("Offset", of(offset)))
	assets := holding(n.maybe("MainMarkers", asset(n).then(n.one("MarkerList", holding(n.any("Marker", marker))))),
		n.maybe("MainPicture", picture(n)), n.maybe("MainSound", spoken(n, n)), n.maybe("MainSubtitle", spoken(n, n)))
	if !smpte {
		assets = assets.then(n.any("ProjectorData", asset(n).then(n.maybe("DataInfo", of(anyText)))))
	}
	reel := holding(n.one("Id", of(identifier)), n.maybe("AnnotationText", text), n.one("AssetList", assets.then(foreign)))
	return heading(n, text).then(n.oneIf(!smpte, "Issuer", text), n.oneIf(!smpte, "Creator", text), n.one("ContentTitleText", text),
		n.one("ContentKind", scoped), n.oneIf(smpte, "ContentVersion", version(n)),
		n.one("RatingList", holding(n.any("Rating", holding(n.one("Agency", of(uri)), n.one("Label", of(anyText)))))),
		n.one("ReelList", holding(n.some("Reel", reel)))).then(signed(n)...)
}

func heading(n in, text *shape) *shape {
	return holding(n.one("Id", of(identifier)), n.maybe("AnnotationText", text), n.maybe("IconId", of(identifier)),
		n.one("IssueDate", of(dateAndTime)))
}

func packingList(n in) *shape {
	smpte := n == SMPTEPKL
	text, name := userText(smpte), of(anyText)
	list := heading(n, text).then(n.one("Issuer", text), n.one("Creator", text))
	if smpte {
		list, name = list.then(n.maybe("GroupId", of(identifier))), text
	}
	entry := holding(n.one("Id", of(identifier)), n.maybe("AnnotationText", text), n.oneIf(smpte, "Hash", of(base64Text)),
		n.one("Size", of(positive)), n.one("Type", of(anyText)), n.maybe("OriginalFileName", name))
	return list.then(n.one("AssetList", holding(n.some("Asset", entry)))).then(signed(n)...)
}

func assetMap(n in) *shape {
	text, path, isList := userText(n == SMPTEMap), of(anyText), &shape{free: true}
	creator, issue := []child{n.one("Creator", text)},
		[]child{n.one("VolumeCount", of(positive)), n.one("IssueDate", of(dateAndTime)), n.one("Issuer", text)}
	head := slices.Concat(issue, creator)
	if n == SMPTEMap {
		head, path, isList = slices.Concat(creator, issue), of(uri), of(boolean)
	}
	chunk := holding(
		n.one("Path", path),
		n.maybe("VolumeIndex", of(positive)),
		n.maybe("Offset", of(natural)),
		n.maybe("Length", of(positive)),
	)
	named := holding(n.one("Id", of(identifier)), n.maybe("AnnotationText", text))
	entry := named.then(n.maybe("PackingList", isList), n.one("ChunkList", holding(n.some("Chunk", chunk))))
	return named.then(head...).then(n.one("AssetList", holding(n.some("Asset", entry))))
}

func metadata() *shape {
	const n = in(Metadata)
	text, area := of(anyText), holding(n.one("Width", of(positive)), n.one("Height", of(positive)))
	number := &value{natural.want, func(t string) bool { return t == "" || natural.test(t) }} // it has a default
	property := holding(n.one("Name", text), n.one("Value", text))
	extension := holding(n.one("Name", text), n.maybe("PropertyList", holding(n.some("Property", property))), foreign)
	units := pattern("foot-lambert or candela-per-square-metre", `foot-lambert|candela-per-square-metre`)
	return asset(
		SMPTECPL,
	).then(n.one("FullContentTitleText", userText(true)), n.maybe("ReleaseTerritory", of(anyText, optional("scope", uri))),
		n.maybe("VersionNumber", of(number, optional("status", pattern("final, temp or pre", `final|temp|pre`)))),
		n.maybe("Chain", text), n.maybe("Distributor", text), n.maybe("Facility", text),
		n.maybe("AlternateContentVersionList", holding(n.some("ContentVersion", version(SMPTECPL)))),
		n.maybe("Luminance", of(aboveZero, required("units", units))),
		n.one("MainSoundConfiguration", text), n.one("MainSoundSampleRate", of(rational)),
		n.one("MainPictureStoredArea", area), n.one("MainPictureActiveArea", area), n.maybe("MainSubtitleLanguageList", of(languages)),
		n.maybe("ExtensionMetadataList", holding(n.any("ExtensionMetadata", extension.with(required("scope", uri))))), foreign)
}

// signed gives the Signer and the Signature, with the parts of XML Signature that cinema uses.
func signed(home in) []child {
	const n = in(dsig)
	foreign := child{space: dsig, most: many}
	id, free, text, binary := optional("Id", anyText), &shape{free: true}, of(anyText), of(base64Text)
	method := func(children ...child) *shape {
		return &shape{children: append(children, foreign), mixed: true, attributes: []attribute{required("Algorithm", uri)}}
	}
	data := &shape{anyOrder: true, children: []child{
		n.any("X509IssuerSerial", holding(n.one("X509IssuerName", text), n.one("X509SerialNumber", of(integer)))),
		n.any("X509SKI", binary), n.any("X509SubjectName", text), n.any("X509Certificate", binary), n.any("X509CRL", binary), foreign,
	}}
	keyInfo := &shape{anyOrder: true, mixed: true, attributes: []attribute{id}, children: []child{
		n.any("KeyName", text), n.any("KeyValue", free), n.any("RetrievalMethod", free), n.any("X509Data", data),
		n.any("PGPData", free), n.any("SPKIData", free), n.any("MgmtData", text), foreign,
	}}
	reference := holding(n.maybe("Transforms", holding(n.some("Transform", method(n.any("XPath", text))))),
		n.one("DigestMethod", method()), n.one("DigestValue", binary)).with(id, optional("URI", uri), optional("Type", uri))
	info := holding(n.one("CanonicalizationMethod", method()), n.one("SignatureMethod", method(n.maybe("HMACOutputLength", of(integer)))),
		n.some("Reference", reference)).with(id)
	return []child{home.maybe("Signer", keyInfo), n.maybe("Signature", holding(
		n.one(
			"SignedInfo",
			info,
		),
		n.one("SignatureValue", of(base64Text, id)),
		n.maybe("KeyInfo", keyInfo),
		n.any("Object", free),
	).with(id))}
}
