package intake

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"erasmus/internal/domain"
	"erasmus/internal/usertext"
)

// Role is what a column is for.
type Role string

// The roles of the columns of students, of universities, and of answers and decisions.
const (
	roleID        Role = "id"
	roleScore     Role = "score"
	roleChoice    Role = "choice"
	roleName      Role = "name"
	roleTiebreak  Role = "tiebreak"
	roleFirstName Role = "first name"
	roleLastName  Role = "last name"
	roleResult    Role = "result" // of an earlier export, and so no input

	roleCode       Role = "code"
	roleUniversity Role = "university"
	roleSeats      Role = "seats"

	roleAnswer Role = "answer"
	roleReason Role = "reason"
)

// A term recognises the headers that are made of at least one of its words,
// and of nothing else but its extras, in any order, case and spacing.
type term struct {
	role   Role
	weak   bool // counts only if no other column has the role
	words  string
	extras string
}

// vocabulary is every word that headers are recognised by. To add a language, add its words.
var vocabulary = []term{
	{
		role: roleID,
		words: "studentid studentno studentnr studentnum studentnumber studentcode applicantid applicantno applicantnumber candidateid " +
			"candidateno candidatenumber regno regnum regnumber registrationno registrationnumber registrationid " +
			"matriculation matricno matricnumber idnumber aem αεμ αμ μητρωο μητρωου κωδικοσφοιτητη",
		extras: "your student id no nr number αριθμοσ αρ ειδικου φοιτητη φοιτητριασ τριασ",
	},
	{role: roleID, weak: true, words: "id am", extras: "no"},
	{role: roleID, weak: true, words: "student applicant φοιτητησ"},
	{
		role:   roleScore,
		words:  "score points total gpa grade mark marks average μορια μοριων βαθμοσ βαθμολογια συνολο μεσοσοροσ",
		extras: "your final overall student point weighted ranking merit erasmus of τελικοσ τελικη τελικα συνολικοσ συνολικη συνολικα βαθμολογιασ",
	},
	{role: roleTiebreak, words: "tiebreak tiebreaker ισοβαθμια ισοβαθμιασ", extras: "value score points κριτηριο"},
	{role: roleName, words: "fullname studentname applicantname nameandsurname namesurname ονοματεπωνυμο", extras: "your student φοιτητη"},
	{role: roleFirstName, words: "firstname givenname forename", extras: "your student s"},
	{role: roleFirstName, weak: true, words: "name ονομα", extras: "your φοιτητη"},
	{role: roleLastName, words: "lastname surname familyname επωνυμο επιθετο", extras: "your student φοιτητη"},
	{
		role:   roleChoice,
		words:  "choice option preference pref p priority university uni destination επιλογη επιλογησ προτιμηση προτιμησησ πανεπιστημιο",
		extras: "your preferred host of no nr number code st nd rd th η ησ ο πανεπιστημιου",
	},

	{role: roleCode, words: "code κωδικοσ", extras: "erasmus university institution partner host πανεπιστημιου ιδρυματοσ"},
	{role: roleCode, weak: true, words: "id", extras: "erasmus university institution partner host"},
	{
		role:   roleUniversity,
		words:  "university institution πανεπιστημιο πανεπιστημιου ιδρυμα ιδρυματοσ",
		extras: "name of partner host receiving ονομα ονομασια υποδοχησ συνεργαζομενο",
	},
	{role: roleUniversity, weak: true, words: "name partner host destination ονομα ονομασια"},
	{
		role:   roleSeats,
		words:  "seats places capacity quota slots spots positions θεσεισ θεσεων",
		extras: "number no of available total student max αριθμοσ διαθεσιμεσ φοιτητων",
	},

	{role: roleAnswer, words: "answer response reply decision απαντηση", extras: "your student"},
	{role: roleReason, words: "reason justification αιτια αιτιολογια λογοσ"},
}

// The other words that tables are read with.
var (
	// ordinals number the choices. The line's place is the number.
	ordinals = []string{
		"first one πρωτη πρωτησ", "second two δευτερη δευτερησ", "third three τριτη τριτησ", "fourth four τεταρτη τεταρτησ",
		"fifth five πεμπτη πεμπτησ", "sixth six εκτη εκτησ", "seventh seven εβδομη εβδομησ", "eighth eight ογδοη ογδοησ",
		"ninth nine ενατη ενατησ", "tenth ten δεκατη δεκατησ",
	}
	// choiceStems mark a choice even in a long question, if it also has a number.
	choiceStems = []string{"choice", "preference", "επιλογ", "προτιμησ"}
	noChoice    = []string{"0", "-", "--", "na", "n/a", "null", "none"}
	summaryRows = []string{"total", "totals", "total:", "grandtotal", "sum", "average", "συνολο", "συνολο:", "συνολα"}
	answerWords = map[string]domain.Action{
		"accept": domain.Accept, "accepted": domain.Accept, "αποδοχη": domain.Accept,
		"wait": domain.Wait, "waiting": domain.Wait, "αναμονη": domain.Wait,
		"decline": domain.Decline, "declined": domain.Decline, "απορριψη": domain.Decline,
		"withdraw": domain.Withdraw, "withdrawn": domain.Withdraw, "παραιτηση": domain.Withdraw,
	}
)

// patterns has a pattern for each term. They are compiled on first use, since most runs read no table.
var patterns = sync.OnceValue(func() []*regexp.Regexp {
	compiled := make([]*regexp.Regexp, len(vocabulary))
	for i, t := range vocabulary {
		words, filler := anyOf(t.words), anyOf(t.words+" "+t.extras)
		compiled[i] = regexp.MustCompile("^" + filler + "*" + words + filler + "*$")
	}
	return compiled
})

func anyOf(words string) string { return "(?:" + strings.Join(strings.Fields(words), "|") + ")" }

// meaning is one thing that a header could stand for.
type meaning struct {
	role     Role
	strength int // of two columns with the same role and number, the stronger has it
	number   int // of a choice; 0 if it has none
}

var (
	bracketed = regexp.MustCompile(`\([^)]*\)|\[[^\]]*\]`)
	digitRun  = regexp.MustCompile(`\d+`)
)

// meanings lists what a header could stand for.
func meanings(header string) []meaning {
	header = usertext.Shorten(header, 300)
	key := compact(bracketed.ReplaceAllString(header, ""))
	var found []meaning
	for i, t := range vocabulary {
		if t.role != roleChoice && patterns()[i].MatchString(key) {
			strength := len(vocabulary)
			if t.weak {
				strength -= i // earlier weak terms come before later ones
			}
			found = append(found, meaning{role: t.role, strength: strength})
		}
		if t.role == roleChoice {
			found = append(found, choiceMeaning(header, key, patterns()[i])...)
		}
	}
	return found
}

func choiceMeaning(header, key string, pattern *regexp.Regexp) []meaning {
	if number, rest := cutNumber(key); number > 0 && pattern.MatchString(rest) {
		return []meaning{{roleChoice, 2, number}}
	}
	whole := compact(header)
	if !slices.ContainsFunc(choiceStems, func(stem string) bool { return strings.Contains(whole, stem) }) {
		return nil
	}
	if number, rest := cutNumber(whole); number > 0 && pattern.MatchString(rest) {
		return []meaning{{roleChoice, 2, number}}
	}
	if number := numberInSentence(header); number > 0 {
		return []meaning{{roleChoice, 1, number}}
	}
	if pattern.MatchString(key) {
		return []meaning{{roleChoice, 1, 0}}
	}
	return nil
}

// compact folds a header and keeps only its letters and digits.
func compact(header string) string {
	return strings.Map(func(r rune) rune {
		if isSeparator(r) {
			return -1
		}
		return r
	}, usertext.Fold(header))
}

func isSeparator(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mn) }

// cutNumber takes the number, in digits or in words, out of a compact header.
func cutNumber(key string) (number int, rest string) {
	if digits := digitRun.FindString(key); digits != "" {
		if number, err := strconv.Atoi(digits); err == nil && number <= domain.MaxChoices {
			return number, strings.Replace(key, digits, "", 1)
		}
		return 0, key
	}
	for i, spellings := range ordinals {
		longest := ""
		for spelling := range strings.FieldsSeq(spellings) {
			if strings.Contains(key, spelling) && len(spelling) > len(longest) {
				longest = spelling
			}
		}
		if longest != "" {
			return i + 1, strings.Replace(key, longest, "", 1)
		}
	}
	return 0, key
}

// numberInSentence finds the number that stands next to the word for choice,
// as in "5. Please select your 2nd choice".
func numberInSentence(header string) int {
	words := strings.FieldsFunc(header, isSeparator)
	for i, word := range words {
		if !slices.ContainsFunc(choiceStems, func(stem string) bool { return strings.Contains(compact(word), stem) }) {
			continue
		}
		for _, near := range []int{i, i - 1, i + 1, i - 2, i + 2} {
			if near < 0 || near >= len(words) {
				continue
			}
			key := compact(words[near])
			if number, rest := cutNumber(key); number > 0 && (rest == "" || digitRun.MatchString(key)) {
				return number
			}
		}
	}
	return 0
}
