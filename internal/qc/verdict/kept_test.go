package verdict_test

import (
	"path/filepath"
	"slices"
	"testing"
	"time"

	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/qc/verdict"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// promising has a title that promises HI and VI-N, and sound in its HI channel alone.
func promising() sample.Package {
	const channels, samples, sampleBytes, hi = 8, 2000, 3, 6
	film := WholeFilm("Harbour_FTR_F_EN-XX-CCAP_UK-15_51-HI-VI_2K_20260101_SMPTE_OV", 48)
	film.Reels[0].Sound = &sample.Essence{Channels: channels, Bits: 24, SampleRate: 48000, Sound: func(int) []byte {
		data := make([]byte, channels*samples*sampleBytes)
		for i := range samples {
			data[(i*channels+hi)*sampleBytes+2] = 0x20
		}
		return data
	}}
	return film
}

func silentTracks(v *verdict.Verdict) (messages []string) {
	for _, f := range v.Findings {
		if f.Code == check.SilentTrack {
			messages = append(messages, f.Message)
		}
	}
	return messages
}

func TestWhatWasHeardIsKeptWithItsHash(t *testing.T) {
	dir, library, asked := t.TempDir(), new(rplio.Library), verdict.Options{Hash: true}
	show, reader := Must(library.Open(Put(dir, promising()))).Show, verdict.Reader{Library: library}
	evidence := reader.Read(t.Context(), show, asked, verdict.Evidence{})
	heard := silentTracks(verdict.Judge(library, show, evidence, asked))
	Equal(t, "silent tracks", len(heard), 1)

	OK(rplio.SaveShow(filepath.Join(dir, "a.rplshow"), evidence.Record(show, asked)))
	show = Must(library.Open(filepath.Join(dir, "a.rplshow"))).Show
	looked := reader.Look(t.Context(), show, asked, verdict.Kept(show))
	Same(t, "without reading the sound", silentTracks(verdict.Judge(library, show, looked, asked)), heard...)
	Equal(t, "the same hashes", looked.SameHashes(evidence), true)
}

func TestWhatWasHeardWithAKeyIsNotKept(t *testing.T) {
	dir, library, asked, film := t.TempDir(), new(rplio.Library), verdict.Options{Hash: true}, promising()
	film.Secret = "secret"
	kdms := Must(keys.Find(Write(dir, "kdm.xml", KDMFor(film, -1))))
	library.SetKeys(keys.NewRing(Recipient(), kdms, time.Now))
	show := Must(library.Open(Put(dir, film))).Show
	evidence := verdict.Reader{Library: library}.Read(t.Context(), show, asked, verdict.Evidence{})
	Equal(t, "silent tracks", len(silentTracks(verdict.Judge(library, show, evidence, asked))), 1)
	for path, hash := range evidence.Hashes() {
		Equal(t, "levels of "+path, len(hash.Sounding), 0)
	}
	v := verdict.Judge(library, show, evidence.WithoutDecrypted(), asked)
	Same(t, "once the keys are forgotten", silentTracks(v))
	Equal(
		t,
		"not checked",
		slices.ContainsFunc(v.Skipped, func(s check.Skip) bool { return slices.Contains(s.Codes, check.SilentTrack) }),
		true,
	)
}
