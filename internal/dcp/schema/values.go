package schema

import (
	"encoding/base64"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"rpleditor/model"
	"rpleditor/model/dcml"
)

// value is a simple type.
type value struct {
	want string
	test func(collapsed string) bool
}

func (v *value) holds(text string) bool {
	return v.test(strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || r == '\t' || r == '\n' || r == '\r' }), " "))
}

func pattern(want, form string) *value {
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:` + form + `)$`) })
	return &value{want, func(text string) bool { return compiled().MatchString(text) }}
}

func isLong(text string) bool {
	_, err := strconv.ParseInt(text, 10, 64)
	return err == nil
}

const languageForm = `[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*`

var (
	anyText   = &value{"text", func(string) bool { return true }}
	long      = &value{"a whole number", isLong}
	offset    = &value{"a whole number that is not negative", func(t string) bool { return isLong(t) && natural.test(t) }}
	integer   = pattern("a whole number", `[-+]?\d+`)
	natural   = pattern("a whole number that is not negative", `\+?\d+|-0+`)
	positive  = pattern("a whole number above zero", `\+?0*[1-9]\d*`)
	decimal   = pattern("a decimal number such as 1.85", `[-+]?(\d+\.?\d*|\.\d+)`)
	aboveZero = &value{
		"a number above zero",
		func(t string) bool { return decimal.test(t) && t[0] != '-' && strings.Trim(t, "+0.") != "" },
	}
	boolean    = pattern("true or false", `true|false|1|0`)
	language   = pattern("a language tag such as en or pt-BR", languageForm)
	languages  = pattern("a list of language tags", languageForm+`( `+languageForm+`)*`)
	uri        = &value{"a URI", func(text string) bool { return text == "" || model.ValidURL(text) }}
	identifier = &value{
		"urn:uuid: and 8-4-4-4-12 hexadecimal digits",
		func(t string) bool { _, err := dcml.ParseUUID(t); return err == nil },
	}
	dateAndTime = &value{"a date and time such as 2026-01-31T12:00:00+00:00", isDateTime}
	rational    = &value{`two whole numbers, such as "24 1"`, func(text string) bool {
		a, b, _ := strings.Cut(text, " ")
		return isLong(a) && isLong(b)
	}}
	base64Text = &value{"Base64", func(text string) bool {
		// As in libxml2, what is not of the alphabet is passed over. A wrong hash has its own finding.
		_, err := base64.StdEncoding.Strict().DecodeString(notBase64.ReplaceAllString(text, ""))
		return err == nil
	}}
)

var notBase64 = regexp.MustCompile(`[^A-Za-z0-9+/=]+`)

var dateTimeForm = regexp.MustCompile(
	`^-?([1-9]\d{4,8}|\d{4})-(\d\d-\d\d)T(\d\d:\d\d:\d\d)(\.\d+)?(Z|[-+](0\d|1[0-3]):[0-5]\d|[-+]14:00)?$`,
)

func isDateTime(text string) bool {
	m := dateTimeForm.FindStringSubmatch(text)
	if m == nil || m[1] == "0000" {
		return false
	}
	if m[3] == "24:00:00" && strings.Trim(m[4], ".0") == "" {
		m[3] = "00:00:00"
	}
	_, err := time.Parse(time.DateTime, m[1][len(m[1])-4:]+"-"+m[2]+" "+m[3])
	return err == nil
}
