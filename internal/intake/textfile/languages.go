package textfile

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// language is enough of a spelling to tell its words from those of a wrong code page.
type language struct {
	letters  string         // beyond ASCII, in lower case
	unlikely *regexp.Regexp // matches a word that has those letters where the language does not
	rare     bool           // its words are more often a misreading of another language's
}

// How strange a word is in a code page.
const (
	rareWord    = 1
	foreignWord = 2
)

func spelling(letters, unlikely string) language {
	const vowels = "aeiouyáàâãäåéèêëíîïóòôõöøúùûüıąęėěůőűāēīūįųă"
	unlikely = strings.NewReplacer("V", "["+vowels+"]", "C", "[^"+vowels+"]").Replace(unlikely)
	return language{letters: letters, unlikely: regexp.MustCompile(unlikely)}
}

// codePages lists Windows-1252 and 1253 first. In the patterns, V is a vowel and C any other letter.
func codePages() []codePage {
	german := spelling("äöüß", `^ß`)
	icelandic := spelling("áðéíóúýþæö", `^ð|.þ(C|$)`)
	icelandic.rare = true
	return []codePage{
		{"Windows-1252", charmap.Windows1252, []language{
			german, icelandic,
			spelling("àâçéèêëîïôùûüÿœ", `ç([^aouâôû]|$)|[aeo]è|èV|^[èê]..|êV|ê$|Cë|Cï|ù.|û[^lmrt]|œ[^ui]|à.|î$|âV`),
			spelling("áéíóúüñ", `ñ(C|$)|Cñ`),
			spelling("àçèéíïòóúü", `èV|[aeo]è|^è..|àV|òV|ç[eiéè]|Cç$`),
			spelling("áàâãçéêíóôõúü", `ç([^aouãõáóú]|$)|ã[^oes]|õ([^e]|$)|êV|ê$|à.`),
			spelling("àèéìòù", `[àèìòù].|[aeo]è`),
			spelling("åæøé", `[aiouy]æ|æ$|æV|Vø|^[bpt]øi|^pøe|[aiouy]å|åV`),
			spelling("åäöéšž", `[aeiouy]å|åV`),
			spelling("äöõüšž", `õ$|VC+õ`),
			spelling("éèëïö", `Cë|Cï|èV|[aeo]è|^è`),
			spelling("çë", `(ait|yt|ien|ut)ë$|Vë|ëV`),
		}},
		{"Windows-1253", charmap.Windows1253, []language{
			spelling("αβγδεζηθικλμνξοπρστυφχψωςάέήίόύώϊϋΐ",
				`[a-z]|^[^αεηιουωάέήίόύώ]{4,}|[άέήίόύώ].*[άέήίόύώ]|..[βγδζθμξπφχψ]$|`+
					`(^|[^αεουάέό])[ϊϋ]|[βγδζθκλμνξπρτφχψ]{4}`),
		}},
		{"Windows-1250", charmap.Windows1250, []language{
			german,
			spelling("ąćęłńóśźż", `[ńćśź]V|^[ąęń]|[aeou][ąę]`),
			spelling("áčďéěíňóřšťúůýž", `[^bdfmnptv]ě|řr|[ňďť][eiě]|^ů|Vů|[^aeiouáéíěůýr]ň`),
			spelling("áäčďéíĺľňóôŕšťúýž", `^[ĺŕ]|V[ĺŕ]|[ĺŕ](V|$)|[^aeiouáéíýr]ň`),
			spelling("áéíóöőúüű", `[aeo][őű]`),
			spelling("ăâîşţ", `ăo|[kwy]`),
			spelling("čćđšž", `^$`),
		}},
		{"Windows-1254", charmap.Windows1254, []language{spelling("çğıöşüâîû", `(^|C)ğ|Vı|ıV|^şC`)}},
		{"Windows-1257", charmap.Windows1257, []language{
			spelling("ąčęėįšųūž", `ų.|ę$|^[ęų]|[ęė]V`),
			spelling("āčēģīķļņšūž", `[āēī]V|[aeou][āēī]`),
			spelling("äöõüšž", `õ$|VC+õ`),
		}},
		{"Windows-1251", charmap.Windows1251, []language{
			spelling("абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґјљњћђџ",
				`[a-z]|^[^аеёиоуыэюяіїєър]{4,}|[^аеёиоуыэюяії]й|^[ъыь]|[аеиоуыэюя][ъыь]|[бвгджзкмпстфхцчшщ]{5}`),
		}},
	}
}

// strangenessIn is 0 for a word that one of the languages could have.
func strangenessIn(languages []language, word string) int {
	word = strings.ToLower(word)
	strangeness := foreignWord
	for _, l := range languages {
		isForeign := func(r rune) bool { return r >= utf8.RuneSelf && !strings.ContainsRune(l.letters, r) }
		switch {
		case strings.ContainsFunc(word, isForeign), l.unlikely.MatchString(word):
		case l.rare:
			strangeness = rareWord
		default:
			return 0
		}
	}
	return strangeness
}
