package charset_test

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"rpleditor/internal/captions/formats/charset"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
)

const times = "1\n00:00:01,000 --> 00:00:02,000\n"

func saved(text, page string) []byte {
	return Must(Must(charset.Named(page)).NewEncoder().Bytes([]byte(text)))
}

func TestTheBytesChooseAmongALanguagesCodePages(t *testing.T) {
	for _, c := range []struct{ tags, pages, text string }{
		{"en", "windows-1252", "It’s £5 at the café… “Don’t,” he said. It´s 20°C."},
		{"fr", "windows-1252 macintosh iso-8859-15 cp850", "Où est passée la clé de l'hôtel ? Déjà trouvée."},
		{"fr", "windows-1252 iso-8859-15", "Ma sœur a du cœur."},
		{"de", "windows-1252 macintosh cp850", "Die Fähre fährt später, schöne Grüße."},
		{"de", "windows-1252", "„Ich weiß“, sagte er.\n„Grüße!“"},
		{"es", "windows-1252 macintosh", "¿Qué pasó aquí, señora? Mañana también."},
		{"sr sr-Latn sr-Cyrl bs sh cnr", "windows-1250", "Kuća je još daleko. Dođi."},
		{"sr sr-Latn bs", "windows-1251", "Кућа је још далеко. Дођи."},
		{"pl", "windows-1250 iso-8859-2 cp852", "Właśnie wziął książkę i coś jeszcze. Późno."},
		{"cs ces", "windows-1250 iso-8859-2", "Příští týden to bude nejtěžší, že ano?"},
		{"cs", "windows-1250 iso-8859-2", "Děkuji, máš pravdu. Já vím, proč přišel. Není to špatné, ale už musíme jít."},
		{"sk", "windows-1250 iso-8859-2", "Ďakujem, máš pravdu, je to veľmi dobré. Prečo ešte čakáš?"},
		{"hr", "windows-1250 iso-8859-2", "Čekat ću te kod kuće, ako možeš doći večeras."},
		{"el", "windows-1253 iso-8859-7", "Άσε με ήσυχο."},
		{"el", "windows-1253 iso-8859-7", "Άγνωστος είναι."},
		{"cs", "windows-1250", "© Překlad: já"},
		{"fr", "windows-1252", "Déjà 1½ heure."},
		{"ru", "windows-1251 ibm866", "Паром уходит в полдень."},
		{"tr", "windows-1254", "Küçüğü İstanbul'a düştü."},
		{"lt", "windows-1257", "Ačiū, grįšiu vėliau."},
		{"ru", "windows-1251 koi8-r ibm866 iso-8859-5", "Паром уходит в полдень. Возьми пальто и зонт."},
		{"ru", "windows-1251 koi8-r", "ДВЕРЬ ОТКРЫВАЕТСЯ, СЛЫШНО ВЕТЕР"},
		{"uk", "windows-1251", "Ні\nЇї немає вдома."},
		{"el", "windows-1253 iso-8859-7", "Άσε με, το πλοίο φεύγει. ΚΑΤΆΛΑΒΑ."},
		{"he", "windows-1255", "המעבורת יוצאת בצהריים."},
		{"ar", "windows-1256 iso-8859-6", "تغادر العبارة في منتصف النهار، هل تفهم ما أقول؟"},
		{"th", "windows-874", "เรือออกตอนเที่ยง"},
		{"ja", "shift_jis euc-jp iso-2022-jp", "フェリーは正午に出ます。DVDを忘れないで。"},
		{"zh zh-TW cmn", "gbk", "我不知道他们在说什么。"},
		{"zh zh-Hant yue", "big5", "我不知道他們在說什麼。"},
		{"ko", "euc-kr", "배는 정오에 떠나요."},
	} {
		for tag := range strings.FieldsSeq(c.tags) {
			for page := range strings.FieldsSeq(c.pages) {
				d := Must(charset.Decode(saved(times+c.text, page), model.Language(tag), ""))
				Equal(t, fmt.Sprint(tag, " in ", page, ", read as ", d.How), d.Text, times+c.text)
				Same(t, tag+" in "+page+": doubts", d.Doubts)
			}
		}
	}
}

func TestWideEncodingsNeedNoMark(t *testing.T) {
	const text = "Фильм 上\n\n" + times + "Привет 𠮷\n"
	for _, e := range []encoding.Encoding{
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), unicode.UTF8,
	} {
		for _, mark := range []string{"", "\uFEFF"} {
			d := Must(charset.Decode(Must(e.NewEncoder().Bytes([]byte(mark+text))), "ru", ""))
			Equal(t, fmt.Sprint(e), d.Text, text)
			Equal(t, "Unicode", d.Unicode, true)
		}
	}
}

func TestAWrongReadingNamesItsLine(t *testing.T) {
	for name, c := range map[string]struct {
		data        []byte
		tag, chosen string
	}{
		"not the UTF-8 that was asked": {saved("geöffnet", "windows-1252"), "de", "utf-8"},
		"two alphabets":                {saved("geöffnet", "windows-1252"), "ru", ""},
		"another alphabet":             {saved("Паром уходит", "windows-1251"), "en", ""},
		"a sign in a word":             {saved("Właśnie", "windows-1250"), "en", ""},
		"no such character":            {[]byte("\xff\xfb"), "he", ""},
		"lost before":                  {[]byte("ge\uFFFDffnet"), "de", ""},
		"cut within a character":       {[]byte("Паром\xd1\nуходит"), "ru", ""},
	} {
		d := Must(charset.Decode(append([]byte(times), c.data...), model.Language(c.tag), c.chosen))
		if len(d.Doubts) != 1 || d.Doubts[0].Line != 3 {
			t.Errorf("%s: read as %s, with the doubts %v", name, d.How, d.Doubts)
		}
	}
}

func TestAFileThatTwoProgramsEdited(t *testing.T) {
	for data, want := range map[string]string{
		"déjà\rn\xe9\r":                  "déjà\nné\n",
		"n\xe9\r\nd\xe9\r\ndéjà\r\n\x1a": "né\ndé\ndéjà\n",
	} {
		d := Must(charset.Decode([]byte(data), "fr", ""))
		Equal(t, "text", d.Text, want)
		Contains(t, d.How, "UTF-8, but windows-1252")
	}
}

func TestAMarkOutweighsAChoice(t *testing.T) {
	Equal(t, "with a mark", Must(charset.Decode([]byte("\uFEFFé"), "fr", "windows-1252")).Text, "é")
	Equal(t, "without", Must(charset.Decode([]byte("é"), "fr", "windows-1252")).Text, "Ã©")
	_, err := charset.Decode(nil, "fr", "klingon")
	Fails(t, err, "klingon", "windows-1252")
}
