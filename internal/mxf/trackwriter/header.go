package trackwriter

import (
	"fmt"
	"maps"
	"slices"

	"github.com/google/uuid"

	"rpleditor/internal/base/version"
	"rpleditor/internal/mxf/klv"
	"rpleditor/rplio/ul"
)

type item struct {
	property
	value []byte
}

type set struct {
	key   label
	items []item
}

func localSet(key label, items []item) []byte {
	var value []byte
	for _, it := range items {
		value = slices.Concat(value, u16(it.tag), u16(len(it.value)), it.value)
	}
	return klv.Make(key, value)
}

// header gathers the sets of the header metadata, which name each other by UUID.
type header struct {
	*File
	sets []byte
	used map[int]label
}

// add writes a set, under a name that derived turns into its UUID.
func (h *header) add(key label, name string, items ...item) {
	items = slices.Insert(items, 0, item{instanceUID, h.derived(name)})
	for _, it := range items {
		h.used[it.tag] = it.label
	}
	h.sets = append(h.sets, localSet(key, items)...)
}

func (h *header) refs(names ...string) []byte {
	ids := make([][]byte, len(names))
	for i, name := range names {
		ids[i] = h.derived(name)
	}
	return batch(ids...)
}

func (h *header) made() []byte {
	t := h.Made.UTC()
	return append(u16(t.Year()), byte(t.Month()), byte(t.Day()), byte(t.Hour()), byte(t.Minute()), byte(t.Second()), 0)
}

// umid gives the identifier of ST 330 that holds a UUID.
func umid(id []byte) []byte {
	return append([]byte{0x06, 0x0A, 0x2B, 0x34, 1, 1, 1, 5, 1, 1, 0x0F, 0x20, 0x13, 0, 0, 0}, id...)
}

// metadata gives all from the primer to the fill.
func (f *File) metadata() []byte {
	h := &header{File: f, used: map[int]label{}}
	h.preface()
	h.add(storageSet, "storage", item{packages, h.refs("file", "material")}, item{containerData, h.refs("essence")})
	h.add(essenceDataSet, "essence", item{linkedPackage, umid(f.ID[:])}, item{indexSID, u32(indexStream)}, item{bodySID, u32(bodyStream)})
	h.materialPackage()
	h.filePackage()
	h.descriptor()
	for _, p := range []property{indexRate, indexStart, indexDuration, unitBytes, sliceCount, posTableCount, deltaEntries, indexEntries} {
		h.used[p.tag] = p.label
	}
	var primer [][]byte
	for _, tag := range slices.Sorted(maps.Keys(h.used)) {
		l := h.used[tag]
		primer = append(primer, append(u16(tag), l[:]...))
	}
	all := append(klv.Make(ul.Primer, batch(primer...)), h.sets...)
	const reserved, framing = 16384, 16 + 4 // as is usual for the header partition
	return append(all, klv.Make(ul.Fill, make([]byte, max(0, reserved-len(f.pack(partition{}))-len(all)-framing)))...)
}

// product is this program's own UUID.
var product = uuid.MustParse("7c1d5a0e-93b4-4f62-8d27-5be0a6c4f318")

func (h *header) preface() {
	schemes := batch()
	if h.Key != nil {
		schemes = batch(encryptionScheme[:])
	}
	h.add(
		prefaceSet,
		"preface",
		item{lastModified, h.made()},
		item{mxfVersion, []byte{1, 2}},
		item{objectModel, u32(0)},
		item{primaryPackage, h.derived("file")},
		item{identifications, h.refs("identification")},
		item{contentStorage, h.derived("storage")},
		item{operationalPattern, h.pattern()},
		item{essenceContainers, h.containers()},
		item{dmSchemes, schemes},
	)
	unnumbered := make([]byte, 10)
	h.add(identificationSet, "identification", item{generationUID, h.derived("generation")}, item{companyName, text(version.AppName)},
		item{productName, text(version.AppName)}, item{productVersion, unnumbered}, item{versionString, text(version.Number)},
		item{productUID, product[:]}, item{modificationDate, h.made()}, item{toolkitVersion, unnumbered}, item{platform, text("Go")})
}

// The tracks of a package.
const (
	timecodeTrack   = 1
	essenceTrack    = 2
	encryptionTrack = 3
)

// materialPackage plays the whole of the file package.
func (h *header) materialPackage() {
	h.addPackage(materialPackageSet, "material", umid(h.derived("material umid")), "Material package",
		item{tracks, h.refs("material timecode", "material essence")})
	h.timecode("material timecode")
	h.clip("material essence", u32(0), umid(h.ID[:]), essenceTrack)
}

// filePackage is the essence itself. Its clip has no source, and its track's number ends the key of each element.
func (h *header) filePackage() {
	k, names := h.Essence.kind(), []string{"file timecode", "file essence"}
	if h.Key != nil {
		names = append(names, "encryption")
	}
	h.addPackage(ul.SourcePackage, "file", umid(h.ID[:]), "File package: "+k.name,
		item{tracks, h.refs(names...)}, item{descriptor, h.derived("descriptor")})
	h.timecode("file timecode")
	h.clip("file essence", k.element[12:], make([]byte, 32), 0)
	if h.Key != nil {
		h.encryption("encryption")
	}
}

func (h *header) addPackage(key label, name string, id []byte, title string, more ...item) {
	items := []item{{packageUID, id}, {packageName, text(title)}, {packageCreated, h.made()}, {packageModified, h.made()}}
	h.add(key, name, append(items, more...)...)
}

// track adds a track whose one component is named after it.
func (h *header) track(name, title string, id int, number []byte, definition label) {
	h.add(trackSet, name, item{trackID, u32(id)}, item{trackNumber, number}, item{trackName, text(title)},
		item{sequence, h.derived(name + " sequence")}, item{editRate, h.rate()}, item{origin, u64(0)})
	h.add(sequenceSet, name+" sequence", item{dataDefinition, definition[:]}, item{duration, u64(h.Units)},
		item{components, h.refs(name + " part")})
}

func (h *header) timecode(name string) {
	h.track(name, "Timecode Track", timecodeTrack, u32(0), timecodeDefinition)
	h.add(timecodeSet, name+" part", item{dataDefinition, timecodeDefinition[:]}, item{duration, u64(h.Units)},
		item{timecodeBase, u16(int(h.Rate.Nominal()))}, item{startTimecode, u64(0)}, item{dropFrame, []byte{0}})
}

func (h *header) clip(name string, number, source []byte, sourceTrack int) {
	k := h.Essence.kind()
	h.track(name, k.name+" Track", essenceTrack, number, k.definition)
	h.add(sourceClipSet, name+" part", item{dataDefinition, k.definition[:]}, item{duration, u64(h.Units)},
		item{startPosition, u64(0)}, item{sourcePackageID, source}, item{sourceTrackID, u32(sourceTrack)})
}

func (h *header) descriptor() {
	k, subs := h.Essence.kind(), h.Essence.subDescriptors(h.File)
	var names []string
	for i := range subs {
		names = append(names, fmt.Sprint("sub-descriptor ", i))
	}
	var items []item
	if names != nil {
		items = append(items, item{subDescriptors, h.refs(names...)})
	}
	items = append(items, item{linkedTrack, u32(essenceTrack)}, item{sampleRate, h.rate()}, item{containerDuration, u64(h.Units)},
		item{essenceContainer, k.container[:]})
	h.add(k.descriptor, "descriptor", append(items, h.Essence.describe()...)...)
	for i, sub := range subs {
		h.add(sub.key, names[i], sub.items...)
	}
}

// encryption adds the track that leads to the cryptographic context (ST 429-6 §6). That has the file's Id, as its triplets say.
func (h *header) encryption(name string) {
	container := h.Essence.kind().container
	definition := item{dataDefinition, descriptiveDefinition[:]}
	h.add(staticTrackSet, name, item{trackID, u32(encryptionTrack)}, item{trackNumber, u32(0)}, item{trackName, text("Descriptive Track")},
		item{sequence, h.derived(name + " sequence")})
	h.add(sequenceSet, name+" sequence", definition, item{components, h.refs(name + " part")})
	h.add(segmentSet, name+" part", definition, item{dmFramework, h.derived("framework")})
	h.add(frameworkSet, "framework", item{contextLink, h.derived("context")})
	h.add(ul.CryptographicContext, "context", item{contextID, h.ID[:]}, item{sourceContainer, container[:]},
		item{cipherAlgorithm, aesCipher[:]}, item{micAlgorithm, hmacSHA1[:]}, item{keyID, h.KeyID[:]})
}
