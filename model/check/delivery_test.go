package check_test

import (
	"bytes"
	"encoding/binary"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"rpleditor/internal/dcp/inventory"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/mxf/labels"
	"rpleditor/internal/qc/verdict"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/model/dcml"
	"rpleditor/rplio"
)

const deliveryTitle = "Film_SHR-1_F_EN-XX-CCAP_51-HI-VI_2K_20260101_SMPTE_OV"

// loud and quiet are the 24-bit samples on either side of -80 dBFS.
const loud, quiet = 839, 838

// sound gives eight channels, with a last sample of HI and of VI-N in each edit unit.
func sound(levels func(unit int) (hi, vi int32)) *sample.Essence {
	return &sample.Essence{Channels: 8, Bits: 24, SampleRate: 48000, Sound: func(unit int) []byte {
		hi, vi := levels(unit)
		pcm := slices.Concat(bytes.Repeat([]byte{0x7F}, 18), make([]byte, 6), bytes.Repeat([]byte{0x7F}, 18))
		pcm = binary.LittleEndian.AppendUint32(pcm, uint32(hi))[:45]
		return binary.LittleEndian.AppendUint32(pcm, uint32(vi))[:48]
	}}
}

func steady(hi, vi int32) *sample.Essence { return sound(func(int) (int32, int32) { return hi, vi }) }

func picture(width, height int) *sample.Essence {
	return &sample.Essence{Frames: [][]byte{MainHeader(uint32(width), uint32(height))}, Width: width, Height: height}
}

// delivery is one case on a package of two reels that meets RDD 52, and has no finding at all.
type delivery struct {
	made    func(*sample.Package)
	changed breakage
	profile check.Profile
	kdm     bool
	want    string // the codes, each with a mark for a note (?) or an error (!)
	says    string
}

func (d delivery) write(t *testing.T) *bench {
	film := Film(deliveryTitle, 480, 480)
	film.Wrapped, film.Metadata, film.Kind = true, true, "short"
	for i, marker := range []model.Marker{{Label: "FFOC", Offset: 1}, {Label: "LFOC", Offset: 479}} {
		reel := &film.Reels[i]
		reel.Tracks, reel.Markers, reel.Picture, reel.Sound = reel.Tracks[:1], []model.Marker{
			marker,
		}, picture(
			1998,
			1080,
		), steady(
			loud,
			-loud,
		)
	}
	if d.made != nil {
		d.made(&film)
	}
	b := &bench{dir: Put(t.TempDir(), film), film: film, profile: d.profile}
	b.cpl = filepath.Join(b.dir, "cpl.xml")
	b.rpl = b.cpl
	if film.Signer == nil && film.Metadata {
		sub(b.cpl, `(MainSoundConfiguration>)51/[^<]*`, "${1}51/L,R,C,LFE,Ls,Rs,HI,VIN", 1)
	}
	if d.changed != nil {
		d.changed(b)
	}
	packed(b)
	return b
}

func (d delivery) judge(t *testing.T) *check.Result {
	b, library := d.write(t), new(rplio.Library)
	if d.kdm {
		library.SetKeys(Ring(time.Now, KDMFor(b.film, -1)))
	}
	show := Must(library.Open(b.dir)).Show
	return verdict.Reader{Library: library}.Of(t.Context(), show, verdict.Options{Hash: true, Profile: d.profile}).Result
}

func eachReel(change func(*sample.Reel)) func(*sample.Package) {
	return func(p *sample.Package) {
		for i := range p.Reels {
			change(&p.Reels[i])
		}
	}
}

// bare is a package of which no title or metadata says anything.
func bare(change func(*sample.Package)) func(*sample.Package) {
	return func(p *sample.Package) {
		p.Title, p.Metadata = "Film", false
		change(p)
	}
}

func sized(width, height int, change func(*sample.Package)) delivery {
	return delivery{
		made: bare(func(p *sample.Package) {
			p.Reels, p.Reels[0].Picture = p.Reels[:1], picture(width, height)
			if change != nil {
				change(p)
			}
		}),
		changed: inCPL(`(<ScreenAspectRatio>)[^<]*`, "${1}"+model.Rate{Num: int64(width), Den: int64(height)}.String()),
	}
}

func (d delivery) gives(want, says string) delivery {
	d.want, d.says = want, says
	return d
}

func (d delivery) inProfile() delivery {
	d.profile = check.RDD52
	return d
}

func edited(pattern, to string) delivery { return delivery{changed: inCPL(pattern, to)} }

func editedIn(name, pattern, to string) delivery {
	return delivery{changed: inPackage(name, pattern, to)}
}

func retitled(from, to string) delivery {
	return delivery{made: func(p *sample.Package) { p.Title = strings.Replace(p.Title, from, to, 1) }}
}

// frame changes bytes of the main header in reel 2, counting from a marker.
func frame(marker byte, offset int, to ...byte) delivery {
	return delivery{made: func(p *sample.Package) {
		header := p.Reels[1].Picture.Frames[0]
		copy(header[bytes.Index(header, []byte{0xFF, marker})+offset:], to)
	}}
}

func heavy(width, height int, fps int64, megabits int) delivery {
	return sized(width, height, func(p *sample.Package) {
		p.Rate, p.Reels[0].Tracks = model.Rate{Num: fps, Den: 1}, Film("", 1).Reels[0].Tracks[:1]
		header := p.Reels[0].Picture.Frames[0]
		p.Reels[0].Picture.Frames[0] = append(header, make([]byte, megabits*1_000_000/8/int(fps)-len(header))...)
	})
}

func soundOf(channels, bits, rate int) delivery {
	return delivery{made: bare(func(p *sample.Package) {
		p.Reels = p.Reels[:1]
		p.Reels[0].Sound.Channels, p.Reels[0].Sound.Bits, p.Reels[0].Sound.SampleRate = channels, bits, rate
	})}
}

func renamed(from, to string) delivery {
	return delivery{changed: func(b *bench) {
		Write(b.dir, to, Read(filepath.Join(b.dir, from)))
		OK(os.Remove(filepath.Join(b.dir, from)))
		if strings.HasSuffix(from, ".mxf") {
			Replace(filepath.Join(b.dir, "ASSETMAP.xml"), from, to)
		}
	}}
}

var signers = map[string]func() *sample.Signer{"CS": signer("CS"), "SM": signer("SM")}

func signer(role string) func() *sample.Signer {
	return sync.OnceValue(func() *sample.Signer { return Must(sample.NewSigner(role, time.Now())) })
}

func sealed(change func(*sample.Package)) func(*sample.Package) {
	return func(p *sample.Package) {
		p.Secret, p.Signer, p.Metadata = "secret", signers["CS"](), false
		change(p)
	}
}

const atmos = `<a:AuxData xmlns:a="http://www.dolby.com/schemas/2012/AD"><Id>` + otherID + `</Id><EditRate>24 1</EditRate>` +
	`<IntrinsicDuration>480</IntrinsicDuration><Duration>479</Duration>` +
	`<a:DataType>urn:smpte:ul:060e2b34.04010105.0e090604.00000000</a:DataType></a:AuxData></AssetList>`

var deliveries = []delivery{
	{},
	{profile: check.RDD52},

	sized(1920, 1080, nil),
	sized(2048, 858, nil),
	sized(3840, 2160, nil),
	sized(4096, 1716, nil),
	sized(1998, 858, nil).gives("invalid-essence", "fills neither"),
	sized(2048, 1200, nil).gives("invalid-essence invalid-codestream", "fills neither"),
	sized(4098, 2160, nil).gives("invalid-essence", "more than 4K"),
	soundOf(16, 24, 96000),
	soundOf(18, 24, 48000).gives("invalid-essence", "the most is 16"),
	soundOf(7, 24, 48000).gives("invalid-essence", "even number"),
	soundOf(8, 16, 48000).gives("invalid-essence", "16 bits"),
	soundOf(8, 24, 44100).gives("invalid-essence", "44,100 Hz"),

	heavy(1998, 1080, 48, 250),
	heavy(1998, 1080, 60, 499),
	heavy(3996, 2160, 48, 499),
	heavy(1998, 1080, 50, 251).gives("excessive-bit-rate", "the limit is 250"),
	heavy(3996, 2160, 30, 251).gives("excessive-bit-rate", "the limit is 250"),
	heavy(1998, 1080, 60, 501).gives("excessive-bit-rate", "the limit is 500"),
	heavy(1998, 1080, 23, 1).gives("unusual-edit-rate", "23 fps"),

	frame(0x4F, 0, 0).gives("invalid-codestream", "does not start"),
	frame(0x90, 0, 0).gives("invalid-codestream", "leads to no tile"),
	frame(0x51, 5, 0).gives("invalid-codestream", "Rsiz 0, not 3"),
	frame(0x51, 9, 0xCC).gives("invalid-codestream", "1996 × 1080 pixels where"),
	frame(0x51, 24, 1).gives("invalid-codestream", "tiles of 462 × 1080"),
	frame(0x51, 33, 1).gives("invalid-codestream", "origin"),
	frame(0x51, 43, 7).gives("invalid-essence", "8 bits"),
	frame(0x51, 44, 2).gives("invalid-codestream", "subsampled"),
	frame(0x52, 1, 0x64).gives("invalid-codestream", "no COD"),
	frame(0x52, 4, 0).gives("invalid-codestream", "precincts"),
	frame(0x52, 5, 0).gives("invalid-codestream", "CPRL"),
	frame(0x52, 7, 2).gives("invalid-codestream", "2 quality layers"),
	frame(0x52, 8, 0).gives("invalid-codestream", "no colour transform"),
	frame(0x52, 9, 4).gives("invalid-codestream", "4 wavelet levels"),
	frame(0x52, 10, 4).gives("invalid-codestream", "64 × 32"),
	frame(0x52, 11, 4).gives("invalid-codestream", "32 × 64"),
	frame(0x52, 12, 1).gives("invalid-codestream", "style"),
	frame(0x52, 13, 1).gives("invalid-codestream", "5/3"),
	frame(0x5C, 1, 0x64).gives("invalid-codestream", "no QCD"),
	frame(0x55, 1, 0x5F).gives("invalid-codestream", "1 POC marker, not 0; no TLM"),
	frame(0x90, 11, 1).gives("invalid-codestream", "1 tile part, not 3"),
	frame(0x90, 11, 0),
	frame(0x5C, 4, 0x42),
	frame(0x5C, 4, 0x42).inProfile().gives("invalid-codestream?", "2 guard bits"),
	sized(3996, 2160, func(p *sample.Package) {
		header := p.Reels[0].Picture.Frames[0]
		header[bytes.Index(header, []byte{0xFF, 0x5F})+8] = 5
	}).gives("invalid-codestream", "does not put 2K first"),
	{made: sealed(frame(0x52, 10, 4).made), want: "unchecked-file? invalid-codestream unchecked-file?", says: "64 × 32"},
	{made: sealed(frame(0x55, 1, 0x64).made), kdm: true, want: "invalid-codestream", says: "no TLM"},

	edited(`<FrameRate>24`, "<FrameRate>48").gives("mismatched-metadata", "FrameRate is 48 fps"),
	edited(`(.*<ScreenAspectRatio>)1998 1080`, "${1}2048 858").gives("mismatched-reels mismatched-metadata", "ScreenAspectRatio is 2.39"),
	edited(`<ScreenAspectRatio>1998 1080`, "<ScreenAspectRatio>185 100"),
	edited(`,HI,VIN`, "").gives("mismatched-metadata", "lists 6 channels, and the sound has 8"),
	edited(`>51/`, ">").gives("mismatched-metadata", "must be a format and its channels"),
	edited(`L,R,C`, "L,C,R").gives("mismatched-metadata", `"C" as channel 2`),
	edited(`HI,VIN`, "VIN,HI").gives("mismatched-metadata", `"VIN" as channel 7`),
	edited(`Ls,Rs,HI,VIN`, "Lss,Rss,-,-"),
	edited(`>48000 1`, ">96000 1").gives("mismatched-metadata", "96,000 Hz"),
	edited(`(StoredArea><x:Width>)1998`, "${1}2048").gives("mismatched-metadata", "MainPictureStoredArea is 2048"),
	edited(`(ActiveArea><x:Width>)1998`, "${1}2000").gives("mismatched-metadata", "larger than"),
	edited(`(ActiveArea><x:Width>)1998`, "${1}1997").gives("mismatched-metadata", "even"),
	edited(`(ActiveArea><x:Width>)1998`, "${1}1440"),
	edited(`</x:MainPictureActiveArea>`, "$0<x:MainSubtitleLanguageList>fr</x:MainSubtitleLanguageList>").
		gives("mismatched-metadata", "has no subtitles"),
	{
		made: func(p *sample.Package) {
			p.Title = strings.Replace(p.Title, "XX-CCAP", "EN", 1)
			eachReel(func(r *sample.Reel) { r.Tracks[0].Type = model.MainSubtitle })(p)
		},
		changed: inCPL(`LanguageList>en`, "LanguageList>fr"), want: "mismatched-metadata", says: "the subtitles are in en",
	},
	edited(`<Offset>479`, "<Offset>480"),
	edited(`<Offset>479`, "<Offset>481").gives("mismatched-metadata", `"LFOC" is at edit unit 481`),
	edited(`</AssetList>`, strings.ReplaceAll(atmos, "DataType", "Other")).gives("unequal-lengths mismatched-metadata", "no DataType"),
	editedIn(
		"ASSETMAP.xml",
		`www.smpte-ra.org/schemas/429-9/2007/AM`,
		"www.digicine.com/PROTO-ASDCP-AM-20040311#",
	).gives("invalid-package! invalid-package! invalid-package! invalid-package invalid-package invalid-package mismatched-standard! mismatched-standard!", "The CPL is SMPTE"),
	edited(`(.*)<MainSound>.*</MainSound>`, "$1").gives("mismatched-reels", "Reel 2 has no sound, and reel 1 has"),
	edited(`<MainPicture>.*?</MainPicture>`, "").gives("mismatched-reels", "Reel 1 has no picture, and reel 2 has"),
	edited(`</AssetList>`, atmos).gives("unequal-lengths", "Atmos"),
	edited(`(.*<MainPicture>.*?)<Hash>`, "$1<KeyId>"+otherID+"</KeyId><Hash>").
		gives("mismatched-key! mismatched-reels missing-signature?", "The picture of reel 2 is encrypted"),

	{
		made: eachReel(func(r *sample.Reel) { r.Sound = steady(quiet, loud) }),
		want: "silent-track",
		says: "HI, the track for the hard of hearing",
	},
	{
		made: func(p *sample.Package) { p.Reels[1].Sound = steady(-loud, -quiet) },
		want: "silent-track",
		says: "dBFS in reel 2, and the title",
	},
	{
		made: func(p *sample.Package) {
			p.Title, p.Reels[0].Sound, p.Reels[1].Sound = "Film", steady(loud, 0), steady(loud, 0)
		},
		want: "silent-track", says: "throughout, and the metadata",
	},
	{made: bare(eachReel(func(r *sample.Reel) { r.Sound = steady(0, 0) }))},
	{made: soundsAt(479)},
	{made: soundsAt(23), changed: startsAt23},
	{made: soundsAt(22), changed: startsAt23, want: "silent-track", says: "in reel 1"},
	{made: sealed(func(*sample.Package) {}), kdm: true},
	{made: sealed(func(p *sample.Package) { p.Reels[1].Sound = steady(loud, 0) }), kdm: true, want: "silent-track", says: "in reel 2"},

	retitled("-CCAP", "").gives("mismatched-title", "nothing of closed captions"),
	{made: func(p *sample.Package) {
		p.Title, p.Metadata = strings.Replace(p.Title, "XX-CCAP", "EN-OCAP", 1), false
		eachReel(func(r *sample.Reel) {
			r.Tracks = []sample.Track{r.Tracks[0], r.Tracks[0]}
			r.Tracks[1].Type = model.MainSubtitle
		})(p)
	}},
	retitled("_F_", "_S_").gives("mismatched-title", "scope (S), and the picture is 1998 × 1080"),
	retitled("_F_", "_C_").gives("mismatched-title", "full container"),
	retitled("_F_", "_F-239_"),
	retitled("SHR-1", "SHR-2-24"),
	retitled("SHR-1", "SHR-1-25").gives("mismatched-title", "25 fps, and the CPL runs at 24"),
	retitled("_OV", "_VF").gives("mismatched-title", "the package has every file"),
	{
		made:    eachReel(func(r *sample.Reel) { r.Tracks[0].Type = model.MainSubtitle }),
		changed: func(b *bench) { sub(b.cpl, "-CCAP", "", -1) }, want: "mismatched-title", says: "no subtitles (XX)",
	},

	editedIn("ASSETMAP.xml", `<VolumeCount>1`, "<VolumeCount>2").gives("invalid-package", "VolumeCount is 2"),
	editedIn("ASSETMAP.xml", `</Path>`, "$0<VolumeIndex>2</VolumeIndex>").gives("invalid-package", "another volume"),
	editedIn("ASSETMAP.xml", `</Path>`, "$0<VolumeIndex>1</VolumeIndex><Offset>0</Offset>"),
	editedIn("ASSETMAP.xml", `</Path>`, "$0<Offset>1</Offset>").gives("invalid-package", "whole files"),
	editedIn("ASSETMAP.xml", `<Chunk>.*?</Chunk>`, "$0$0").gives("invalid-package", "several chunks"),
	editedIn("ASSETMAP.xml", `<PackingList>true</PackingList>`, "").gives("invalid-package", "marks no asset"),
	editedIn("pkl.xml", `<Id>[^<]*`, "<Id>"+otherID).gives("invalid-package", "the asset map lists it as"),
	editedIn("pkl.xml", `(.*)application/mxf`, "${1}text/xml").gives("invalid-package", "knows it by application/mxf"),
	editedIn("pkl.xml", `application/mxf`, "application/x-smpte-mxf").gives("invalid-package", "knows it by application/mxf"),
	editedIn("pkl.xml", `text/xml`, "application/xml").gives("invalid-package", "knows it by text/xml"),
	editedIn("pkl.xml", `text/xml`, "$0; charset=UTF-8"),
	{
		made:    bare(func(p *sample.Package) { p.Wrapped, p.Interop = false, true }),
		changed: inPackage("pkl.xml", `application/mxf`, "video/mxf"), want: "invalid-package", says: "knows it by application/x-smpte-mxf",
	},
	editedIn("VOLINDEX.xml", `<Index>1`, "<Index>one").gives("invalid-package", "Index is"),
	editedIn("VOLINDEX.xml", `<Index>1`, "<Index>2").gives("invalid-package", "Index is 2"),
	editedIn("VOLINDEX.xml", `</Index>`, "").gives("invalid-package", "cannot be read"),
	renamed("VOLINDEX.xml", "VOLINDEX").gives("invalid-package", "must be named VOLINDEX.xml"),
	renamed("VOLINDEX.xml", ".hidden").gives("invalid-package", "has no VOLINDEX.xml"),
	renamed("ASSETMAP.xml", "ASSETMAP").gives("invalid-package", "must be named ASSETMAP.xml"),
	{changed: withFile("VOLINDEX", "<VolumeIndex/>"), want: "invalid-package invalid-package", says: "has both"},
	renamed("reel2-sound.mxf", "Sub/a_b.mxf"),
	renamed("reel2-sound.mxf", strings.Repeat("a", 96)+".mxf"),
	renamed("reel2-sound.mxf", "é+.mxf").gives("invalid-path", `"é" and "+"`),
	renamed("reel2-sound.mxf", strings.Repeat("a", 97)+".mxf").gives("invalid-path", "over 100"),
	renamed("reel2-sound.mxf", strings.Repeat("a/", 10)+"a.mxf").gives("invalid-path", "over 10 parts"),
	edited(`<x:Language>en</x:Language>`, "<Language>en</Language>").gives("invalid-package!", "wrong namespace"),

	{
		made: func(p *sample.Package) { p.Wrapped, p.Reels = false, p.Reels[:1] },
		want: "unwrapped-text missing-load-font",
		says: "no LoadFont",
	},
	{made: bare(func(p *sample.Package) { p.Wrapped, p.Interop = false, true })},
	{made: func(p *sample.Package) { p.Reels[1].Tracks[0].Cues = nil }, want: "empty-text", says: "no Subtitle element"},
	{made: bare(func(p *sample.Package) { p.Signer = signers["SM"]() }), want: "invalid-certificate", says: `role is "SM"`},

	edited(`<AnnotationText>[^<]*</AnnotationText>`, "").inProfile().gives("invalid-metadata", "CPL has no AnnotationText"),
	editedIn("pkl.xml", `<AnnotationText>`, "${0}Other").inProfile().gives("invalid-metadata", "of the packing list is not the title"),
	edited(`<Offset>1<`, "<Offset>0<").inProfile().gives("invalid-metadata", "FFOC is at 0"),
	edited(`<Offset>479`, "<Offset>480").inProfile().gives("invalid-metadata", "it should be at 479 of reel 2"),
	edited(`<x:VersionNumber.*</x:VersionNumber>`, "").inProfile().gives("invalid-metadata", "no VersionNumber"),
	edited(`Bv2\.1`, "Bv9").inProfile().gives("invalid-metadata", "DCP Constraints Profile"),
	edited(`>short<`, ">promo<").inProfile().gives("invalid-metadata", "ContentKind"),
	edited(`>short<`, ` scope="urn:own">promo<`).inProfile(),
	edited(`<x:VersionNumber`, "<x:ReleaseTerritory>419</x:ReleaseTerritory>$0").inProfile(),
	edited(`<x:VersionNumber`, "<x:ReleaseTerritory>UK</x:ReleaseTerritory>$0").inProfile().gives("invalid-metadata", "no region"),
	edited(`<x:VersionNumber`, "<x:ReleaseTerritory>USA</x:ReleaseTerritory>$0").inProfile().gives("invalid-metadata", "no region"),
	edited(`</MainSound>`, "<Language>English</Language>$0").inProfile().gives("invalid-metadata", "no tag"),
	edited(`(.*<MainSound>.*?)<Hash>[^<]*</Hash>`, "$1").inProfile().gives("missing-hash", "MainSound of reel 2"),
	{
		made:    func(p *sample.Package) { p.Rate = model.Rate{Num: 30, Den: 1} },
		profile: check.RDD52,
		want:    "invalid-metadata",
		says:    "30 fps",
	},
	{
		made: eachReel(func(r *sample.Reel) { r.Sound.SampleRate = 96000 }), profile: check.RDD52,
		want: "invalid-metadata", says: "48 kHz only",
	},
	{
		made: eachReel(func(r *sample.Reel) { r.Picture = picture(1920, 1080) }), profile: check.RDD52,
		changed: func(b *bench) { sub(b.cpl, `>1998\b`, ">1920", -1) }, want: "invalid-metadata", says: "flat and scope only",
	},
}

// soundsAt has VI-N sound in one edit unit of reel 1.
func soundsAt(at int) func(*sample.Package) {
	return func(p *sample.Package) {
		p.Reels[0].Sound = sound(func(unit int) (int32, int32) { return loud, map[int]int32{at: loud}[unit] })
	}
}

func startsAt23(b *bench) {
	sub(b.cpl, `<EntryPoint>0</EntryPoint><Duration>480`, "<EntryPoint>23</EntryPoint><Duration>457", -1)
	Replace(b.cpl, "<Offset>479", "<Offset>456")
}

// verify fails the test unless a result has the delivery's findings, and no others.
func (d delivery) verify(t *testing.T, result *check.Result) {
	t.Helper()
	var codes []string
	for _, f := range result.Findings {
		codes = append(codes, string(f.Code)+[...]string{"!", "", "?"}[f.Severity()])
	}
	want, said := strings.Fields(d.want), messagesOf(result.Findings)
	slices.Sort(want)
	slices.Sort(codes)
	if !slices.Equal(codes, want) || !strings.Contains(said, d.says) || (d.want == "" && result.Verdict != check.Passed) {
		t.Errorf("want %q; %s:\n%s", d.says, result.Summary(), said)
	}
}

func TestEncryptedSoundWithoutAKeyIsNotChecked(t *testing.T) {
	result := delivery{made: sealed(eachReel(func(r *sample.Reel) { r.Tracks = nil }))}.judge(t)
	Contains(t, result.Summary(), "incomplete: HI and VI-N were not checked, since the sound is encrypted")
}

func TestDamageInEncryptedPictureAndSoundIsFound(t *testing.T) {
	for _, name := range []string{"reel1-picture.mxf", "reel1-sound.mxf"} {
		result := delivery{made: sealed(func(*sample.Package) {}), kdm: true, changed: func(b *bench) {
			data := []byte(Read(filepath.Join(b.dir, name)))
			const withinData = 130
			data[bytes.LastIndex(data[:len(data)/2], []byte("\x06\x0e\x2b\x34\x02\x04\x01"))+withinData]++
			data[bytes.Index(data, []byte("\x06\x0e\x2b\x34\x02\x04\x01"))+withinData]++
			Write(b.dir, name, string(data))
		}}.judge(t)
		if !slices.ContainsFunc(result.Findings, func(f check.Finding) bool { return f.Code == check.InvalidKey && f.File == name }) {
			t.Error(name, "has no invalid-key:", result.Summary())
		}
	}
}

func TestATitleThatSaysOVOfAVersionFile(t *testing.T) {
	dir := t.TempDir()
	film := WholeFilm(deliveryTitle, 480)
	Put(filepath.Join(dir, "ov"), film)
	film.Reels[0].Picture = nil
	library := new(rplio.Library)
	library.AddFolders(filepath.Join(dir, "ov"))
	show := Must(library.Open(Put(dir, film))).Show
	findings := verdict.Reader{Library: library}.Of(t.Context(), show, verdict.Options{}).Findings
	Equal(t, "found", slices.ContainsFunc(findings, func(f check.Finding) bool { return strings.Contains(f.Message, "says OV") }), true)
}

// No writer of ours makes these, so the facts are changed after they have been read.
func TestLimitsThatOnlyOtherToolsBreak(t *testing.T) {
	b := newBench(t)
	both(whole(nil), inCPL(`</AssetList>`, strings.Replace(atmos, "479", "480", 1)))(b)
	show, opts := b.open()
	cpl := opts.Inventory.CPLs[b.cpl]
	data := &inventory.Essence{
		ID: Must(dcml.ParseUUID(otherID)), Kind: inventory.Data, Duration: 480, Indexed: 480, Eyes: 1, MostChannels: 64, MostObjects: 118,
		DataCoding: labels.Label("04010101 0e090604 00000000"),
	}
	cpl.Files[data.ID] = &inventory.Entry{ID: data.ID, Path: "atmos.mxf", Name: "atmos.mxf", Essence: data}
	_, text := opts.Sources.Main(show.Items[0].Reels[0].Resources[0])
	text.Wrapper.Resources = 4095
	Equal(t, "at the limits", codesOf(check.Run(show, opts)), "")
	sound := cpl.Files[sample.ID("Film reel 1 sound")].Essence
	data.MostChannels, data.MostObjects, data.DataCoding[11], text.Wrapper.Resources = 65, 119, 5, 4096
	sound.BlockAlign, sound.Assignment = 4, 1
	said := ""
	for _, f := range check.Run(show, opts) {
		said += f.Message
	}
	Contains(t, said, "65 channels", "119 objects", "is coded as", "4,096 fonts and images", "BlockAlign of 4", "configuration 1 needs 6")
}

func TestWhatOnlyCheckersRefuseIsAWarningInTheProfile(t *testing.T) {
	for profile, want := range map[check.Profile]check.Severity{check.RPL: check.Info, check.RDD52: check.Warning} {
		severityOf := func(code check.Code, findings []check.Finding) check.Severity {
			return findings[slices.IndexFunc(findings, func(f check.Finding) bool { return f.Code == code })].Severity()
		}
		namespace := delivery{profile: profile, changed: func(b *bench) { sub(b.cpl, "ClosedCaption", "ClosedSubtitle", -1) }}
		Equal(t, "a Language in the wrong namespace", severityOf(check.InvalidPackage, namespace.judge(t).Findings), want)

		b := newBench(t)
		whole(nil)(b)
		show, opts := b.open()
		_, src := opts.Sources.Main(show.Items[0].Reels[0].Resources[0])
		src.Decrypted, src.Text.Fonts, opts.Profile = true, nil, profile
		Equal(t, "encrypted captions without a font", severityOf(check.MissingLoadFont, check.Run(show, opts)), want)
	}
}
