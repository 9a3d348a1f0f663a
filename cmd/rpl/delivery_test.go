package main

import (
	"crypto/sha256"
	"fmt"
	"image/color"
	"image/png"
	"maps"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"rpleditor/assets"
	"rpleditor/internal/base/disk"
	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
)

func TestTheSharedCases(t *testing.T) {
	Slow(t, "it builds the command, and runs it some hundred times")
	cases := Shared(t, "cases")
	Need(t, "python3")
	program := filepath.Join(t.TempDir(), "rpl")
	if out, err := exec.Command("go", "build", "-o", program, ".").CombinedOutput(); err != nil {
		t.Fatal(string(out))
	}
	folder := func(name string) string { return filepath.Join(cases, name) }
	for _, args := range [][]string{
		{folder("run"), program, folder("inputs"), folder("deliveries"), folder("reports"), folder("standards")},
		{folder("imports/run"), program},
		{folder("sequences/run"), program},
	} {
		if out, err := exec.Command("python3", args...).CombinedOutput(); err != nil {
			t.Error(string(out))
		}
	}
}

// versionFile makes a VF of a film, whose text lies in the OV.
func versionFile(dir string, ov sample.Package) {
	files := ov.Files()
	files["ASSETMAP.xml"] = regexp.MustCompile(`.*-caption-.*\n`).ReplaceAllString(files["ASSETMAP.xml"], "")
	files["pkl.xml"] = regexp.MustCompile(`(?s)<AssetList>.*(    <Asset>)`).ReplaceAllString(files["pkl.xml"], "<AssetList>$1")
	maps.DeleteFunc(files, func(name, _ string) bool { return strings.Contains(name, "-caption-") })
	OK(sample.WriteFiles(dir, files))
}

func TestAWholeDelivery(t *testing.T) {
	t.Chdir(t.TempDir())
	original := Film("Original", 480)
	original.Wrapped = true
	Put("in/b", original)
	versionFile("in/a", original)
	Replace(Put("in", Film("Broken", 480))+"/cpl.xml", "</ReelList>", "")
	Put("in", sample.Package{Title: "Silent", Reels: []sample.Reel{{Length: 24}}})
	stdout, _ := rpl(t, 2, "validate in")
	Contains(t, strings.Join(strings.Fields(stdout), " "), "failed Broken cannot be read", "passed Silent 1 note",
		"passed Original no findings", filepath.FromSlash("in/a/cpl.xml")+" passed Original", "3 passed, 0 incomplete, 1 failed")
	stdout, _ = rpl(t, 2, "report in")
	Equal(t, "the table comes first", strings.Index(stdout, "<th>Verdict") < strings.Index(stdout, "<section>"), true)
	Equal(t, "sections", strings.Count(stdout, "<section>"), 3)
	stdout, _ = rpl(t, 1, "validate in/a")
	Contains(t, stdout, "its OV is needed")
	rpl(t, 0, "validate in/a --library in/b --complete --strict")
	rpl(t, 1, "validate in/a --library in/b --no-files --complete")
}

func TestNoOutputReplacesAnInput(t *testing.T) {
	t.Chdir(t.TempDir())
	Put(".", Film("dcp", 480))
	Put(".", Film("other", 480))
	rpl(t, 0, "build dcp -o x.xml")
	rpl(t, 0, "build other -o y.xml")
	rpl(t, 0, "convert x.xml -o x.rplshow")
	OK(os.Link("dcp/pkl.xml", "linked.xml"))
	for _, line := range []string{
		"build dcp -o dcp/ASSETMAP.xml", "build dcp -o dcp/pkl.xml", "build dcp -o other/reel1-caption-fr.xml", "build dcp -o linked.xml",
		"report x.xml --against other -o other/cpl.xml", "build x.xml y.xml -o y.xml", "report x.rplshow -o x.rplshow",
		"build dcp --extract -o dcp/cpl.xml", "frame dcp --at 0 -o dcp/cpl.xml", "play dcp --log dcp/cpl.xml",
	} {
		fields := strings.Fields(line)
		before := Read(fields[len(fields)-1])
		_, stderr := rpl(t, 2, line)
		Contains(t, stderr, "would be lost")
		Equal(t, line, Read(fields[len(fields)-1]), before)
	}
	rpl(t, 0, "convert x.xml -o x.xml")
	rpl(t, 0, "convert x.rplshow -o x.rplshow")
}

func TestAReportJudgesTheCPLOnDisk(t *testing.T) {
	t.Chdir(t.TempDir())
	Put(".", Film("dcp", 480, 480))
	rpl(t, 0, "build dcp -o a.rplshow")
	Replace("dcp/cpl.xml", "<Duration>480", "<Duration>456")
	Repack("dcp")
	stdout, _ := rpl(t, 1, "report a.rplshow")
	Contains(t, stdout, "<b>Failed</b>", "reel 1 lasts 456 edit units, not 480",
		fmt.Sprintf("%x", sha256.Sum256([]byte(Read("dcp/cpl.xml")))))
	stdout, _ = rpl(t, 0, "convert a.rplshow --fix")
	Contains(t, stdout, `TimelineOffset="456"`)
	OK(os.Rename("dcp/cpl.xml", "dcp/gone"))
	stdout, _ = rpl(t, 1, "validate a.rplshow --complete")
	Contains(t, stdout, "a.rplshow: incomplete", "its own copy")
}

func TestTheEncryptedFixtures(t *testing.T) {
	out := t.TempDir()
	t.Chdir(Shared(t, "fixtures/encrypted"))
	const keyed = " --key test-only.key --kdm ."
	stdout, _ := rpl(t, 0, "cues package --csv"+keyed)
	Contains(t, stdout, ",96,156,[foghorn sounds]", ",180,264,\"KEEPER: Who locked the door?\nThe lamp is still on.\"",
		",396,480,♪ Salt & stone ♪", ",180,264,\"Qui a fermé la porte ?\nLa lampe brille encore.\"",
		",288,348,La clé est sous le seau.", ",408,480,Sel et pierre")
	rpl(t, 0, "validate package --complete --strict"+keyed)
	rpl(t, 1, "build package --extract -o "+out+keyed)
	rpl(t, 0, "build package --extract --decrypt -o "+out+keyed)
	for _, name := range disk.Names("plain") {
		Equal(t, name, Read(Must(filepath.Glob(filepath.Join(out, "*", name)))[0]), Read("plain/"+name))
	}
	for flags, says := range map[string]string{
		"": "no KDM was given", "--kdm kdm.xml": "private key for kdm.xml was not given",
		"--key test-only.key --kdm kdm-expired.xml":         "has expired: it ran from 202",
		"--key test-only.key --kdm kdm-other-cpl.xml":       "is for another CPL",
		"--key test-only.key --kdm kdm-other-recipient.xml": "another certificate",
	} {
		stdout, _ = rpl(t, 1, "validate package --complete "+flags)
		Contains(t, stdout, says, "package: incomplete")
	}
	_, stderr := rpl(t, 2, "validate package --kdm kdm.xml --key test-only.pem")
	Contains(t, stderr, "only the certificate")
	stdout, _ = rpl(t, 0, "info kdm.xml")
	Contains(t, stdout, "dnQualifier", "MDSK urn:uuid:31269c11", "(picture)", "2046")
}

func TestNothingLeaks(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"TMPDIR", "HOME", "XDG_CACHE_HOME"} {
		t.Setenv(name, Must(os.Getwd()))
	}
	film := Film("dcp", 480)
	film.Secret, film.Reels[0].Tracks[0].Cues[0].Text = "secret", "Rosebud… and a line that is far too long"
	film.Reels[0].Picture = &sample.Essence{Frames: assets.DemoFrames()[:1], Width: 1998, Height: 1080}
	Put(".", film)
	keyed := " --kdm " + Write(".", "kdm.xml", KDMFor(film, -1)) + " --key " + Write(".", "key", sample.PEM(Recipient()))
	for line, code := range map[string]int{
		"build dcp -o a.xml": 0, "build dcp -o a.rplshow": 0, "report dcp --profile rdd52 -o a.html": 0, "report dcp --csv --profile rdd52 -o a.csv": 0,
		"validate dcp --json --profile rdd52": 0, "info dcp": 0, "sync dcp": 0, "frame dcp --at 130 -o a.png": 1,
		"build dcp --extract -o bundle": 1, "play dcp --listen 127.0.0.1:0 --log a.log": 1,
	} {
		stdout, stderr := rpl(t, code, line+keyed)
		Write("said", strconv.Itoa(len(disk.Names("said"))), stdout+stderr)
	}
	OK(os.Remove("key"))
	Same(t, "files with a secret", Leaks(".", film, "Rosebud", "Déjà", "U+2026"))
	stdout, _ := rpl(t, 0, "report dcp --profile rdd52 --decrypt --kdm kdm.xml --key "+Write(".", "key", sample.PEM(Recipient())))
	Contains(t, stdout, "2026)")
}

func TestPictureAndSoundOfTheCorpus(t *testing.T) {
	t.Chdir(Shared(t, "corpus/libdcp"))
	stdout, _ := rpl(t, 0, "frame dcp_test3 --at 0")
	img := Must(png.Decode(strings.NewReader(stdout)))
	Equal(t, "the middle", color.RGBAModel.Convert(img.At(img.Bounds().Dx()/2, img.Bounds().Dy()/2)),
		color.Color(color.RGBA{R: 255, B: 69, A: 255}))
	rpl(t, 1, "frame dcp_test3 --at 01:00:00:00")
	stdout, _ = rpl(t, 0, "sound dcp_test3 --json")
	Contains(t, stdout, `"sampleRate": 48000`, `"peaks"`)
}

func TestPlayAndDevice(t *testing.T) {
	t.Chdir(t.TempDir())
	Put(".", Film("dcp", 480))
	played := make(chan bool)
	go func() {
		defer close(played)
		rpl(t, 0, "play dcp --listen 127.0.0.1:0 --from 00:00:05:00 --for 1500ms --log a.log")
	}()
	var address []string
	Eventually(t, "the server", func() bool {
		log, _ := os.ReadFile("a.log")
		address = regexp.MustCompile(`devices on (\S+),`).FindStringSubmatch(string(log))
		return address != nil
	})
	stdout, _ := rpl(t, 0, "device "+address[1]+" --save got --json")
	<-played
	Contains(t, stdout, `"start":120,"end":168,"text":"Good morning."`, "Déjà vu.")
	Contains(t, Read("a.log"), "fetched rpl.xml", "Set Output Mode off", "Terminate Lease")
	rpl(t, 0, "validate got/show.rplshow --against dcp --complete --strict")
}

// No code that opens, checks or saves can reach the network, since it does not import it.
func TestOnlyPlayoutCanOpenASocket(t *testing.T) {
	Need(t, "go")
	list := exec.Command("go", "list", "-e", "-f", "{{.ImportPath}} {{.Imports}}", "./...")
	list.Dir = Root(t)
	var found []string
	for line := range strings.Lines(string(Must(list.Output()))) {
		if regexp.MustCompile(`[\[ ](net|net/http|crypto/tls|golang.org/x/net\S*)[\] ]`).MatchString(line) {
			found = append(found, strings.Fields(line)[0])
		}
	}
	Same(t, "packages that import the network", found, "rpleditor/internal/playout")
}

func TestOpeningCheckingAndSavingConnectToNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	listener := Must(net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)}))
	defer func() { _ = listener.Close() }()
	rpl(t, 0, "build "+Put(".", Film("dcp", 480))+" --base-url http://"+listener.Addr().String()+"/ -o a.xml")
	for _, line := range []string{"validate a.xml --sync", "report a.xml", "convert a.xml -o a.rplshow", "convert a.rplshow --fix -o b.xml"} {
		rpl(t, 0, line)
	}
	OK(listener.SetDeadline(time.Now().Add(50 * time.Millisecond)))
	_, err := listener.Accept()
	Fails(t, err, "timeout")
}
