package charset

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"rpleditor/model"
)

// habits is how a language is saved: its code pages, with that of Windows first, and its common letters outside ASCII, in lower case.
type habits struct {
	pages   []string
	letters string
}

var (
	western = []string{"windows-1252", "macintosh", "iso-8859-15", "cp850"}
	central = []string{"windows-1250", "iso-8859-2", "cp852"}
	baltic  = []string{"windows-1257", "iso-8859-13", "iso-8859-4"}
	turkish = []string{"windows-1254"}

	anyWestern = habits{western, "àáâäåæçèéêíñóôöøúüß"}
	southSlav  = habits{central, "čćđšž"}
	hans       = habits{[]string{"gbk"}, "的一是不了我你他她们在有这个来说要就么没好吗会到去那什对道知为看想能谢"}
	hant       = habits{[]string{"big5"}, "的一是不了我你他她們在有這個來說要就麼沒好嗎會到去那什對道知為看想能謝唔係嘅"}
)

// twins gives the page of ISO 8859 that differs from one of Windows in only a few letters.
var twins = map[string]string{"windows-1250": "iso-8859-2", "windows-1252": "iso-8859-15", "windows-1253": "iso-8859-7"}

// inLatin is by language.
var inLatin = map[string]habits{
	"ca": {western, "àçèéíïòóúü"}, "da": {western, "æøåé"}, "de": {western, "äöüß"}, "es": {western, "áéíóúñü¿¡"},
	"fi": {western, "äöå"}, "fo": {western, "áðíóúýæø"}, "fr": {western, "àâçèéêëîïôùûœ"}, "is": {western, "áðéíóúýþæö"},
	"it": {western, "àèéìòù"}, "nb": {western, "æøåé"}, "nl": {western, "éèëïó"}, "nn": {western, "æøåé"}, "no": {western, "æøåé"},
	"pt": {western, "àáâãçéêíóôõú"}, "sv": {western, "åäöé"},
	"bs": southSlav, "cnr": southSlav, "hr": southSlav, "sh": southSlav, "sl": southSlav, "sr": southSlav,
	"cs": {central, "áčďéěíňóřšťúůýž"}, "hu": {central, "áéíóöőúüű"}, "pl": {central, "ąćęłńóśźż"}, "sk": {central, "áäčďéíĺľňóôŕšťúýž"},
	"sq": {central, "çë"}, "ro": {[]string{"windows-1250", "iso-8859-16"}, "ăâîşţșț"}, "tk": {central, "äçňöşüýž"},
	"az": {turkish, "çğıöşü"}, "ku": {turkish, "çêîşû"}, "tr": {turkish, "âçğıiöşü"}, "uz": {turkish, ""},
	"et": {[]string{"windows-1257", "windows-1252", "iso-8859-15"}, "äõöüšž"}, "lt": {baltic, "ąčęėįšųūž"}, "lv": {baltic, "āčēģīķļņšūž"},
	"vi": {[]string{"windows-1258"}, "àáâăđèéêíóôơùúư\u0300\u0301\u0303\u0309\u0323"},
}

// inScript is by script.
var inScript = map[string]habits{
	"Cyrl": {[]string{"windows-1251", "koi8-u", "ibm866", "iso-8859-5", "x-mac-cyrillic"}, "оеаинтсрвлії"},
	"Grek": {[]string{"windows-1253", "iso-8859-7"}, "αοειτνσςηυρπκμλάέίό"},
	"Hebr": {[]string{"windows-1255"}, "יוהאלמתרבנש"},
	"Arab": {[]string{"windows-1256", "iso-8859-6"}, "اليمونهرتبكعفقد"},
	"Thai": {[]string{"windows-874"}, "านรอกเงมยว"},
	"Jpan": {[]string{"shift_jis", "euc-jp"}, "のいうかなしたてとはにでるすまっんをがだもらこれりあおくさよねンー"},
	"Kore": {[]string{"euc-kr"}, "이다는요가어고지하에을아그나"},
	"Hans": hans.or(hant),
	"Hant": hant.or(hans),
}

// inBoth are the languages that are written in Latin and in Cyrillic letters, whatever their tag says.
var inBoth = []string{"az", "bs", "cnr", "kk", "sh", "sr", "tk", "uz"}

func (h habits) or(other habits) habits {
	return habits{pages: slices.Concat(h.pages, other.pages), letters: h.letters + other.letters}
}

func habitsOf(tag model.Language) habits {
	parsed := language.Make(string(tag))
	base, _ := parsed.Base()
	script, _ := parsed.Script()
	written, _, _ := strings.Cut(strings.ToLower(string(tag)), "-")
	latin, known := inLatin[base.String()]
	if !known {
		latin, known = inLatin[written]
	}
	if !known {
		latin = anyWestern
	}
	chinese := map[string]string{"cmn": "Hans", "yue": "Hant"}[written]
	if script.String() == "Hans" || script.String() == "Hant" {
		chinese = ""
	}
	own, notLatin := inScript[cmp.Or(chinese, script.String())]
	both := slices.Contains(inBoth, base.String()) || slices.Contains(inBoth, written)
	switch {
	case both && script.String() == "Cyrl":
		return own.or(latin)
	case notLatin:
		return own
	case both:
		return latin.or(inScript["Cyrl"])
	}
	return latin
}
