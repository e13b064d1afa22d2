package intake

import (
	"erasmus/internal/call"
)

// Role is what a column is for.
type Role string

// The roles of the columns of students, of universities, and of answers and decisions.
const (
	RoleID        Role = "id"
	RoleScore     Role = "score"
	RoleChoice    Role = "choice"
	RoleName      Role = "name"
	RoleTiebreak  Role = "tiebreak"
	RoleFirstName Role = "first name"
	RoleLastName  Role = "last name"
	RoleResult    Role = "result" // a column of one of our exports, which is ignored

	RoleCode       Role = "code"
	RoleUniversity Role = "university"
	RoleSeats      Role = "seats"

	RoleAnswer Role = "answer"
	RoleReason Role = "reason"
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
		role: RoleID,
		words: "studentid studentno studentnr studentnum studentnumber studentcode applicantid applicantno " +
			"applicantnumber candidateid candidateno candidatenumber regno regnum regnumber " +
			"registrationno registrationnumber registrationid matriculation matricno matricnumber " +
			"idnumber aem αεμ αμ μητρωο μητρωου κωδικοσφοιτητη",
		extras: "your student id no nr number αριθμοσ αρ ειδικου φοιτητη φοιτητριασ τριασ",
	},
	{role: RoleID, weak: true, words: "id am", extras: "no"},
	{role: RoleID, weak: true, words: "student applicant φοιτητησ"},
	{
		role: RoleScore,
		words: "score points total gpa grade mark marks average μορια μοριων βαθμοσ βαθμολογια συνολο " +
			"μεσοσοροσ",
		extras: "your final overall student point weighted ranking merit erasmus of τελικοσ τελικη τελικα " +
			"συνολικοσ συνολικη συνολικα βαθμολογιασ",
	},
	{role: RoleTiebreak, words: "tiebreak tiebreaker ισοβαθμια ισοβαθμιασ", extras: "value score points κριτηριο"},
	{
		role:   RoleName,
		words:  "fullname studentname applicantname nameandsurname namesurname ονοματεπωνυμο",
		extras: "your student φοιτητη",
	},
	{role: RoleFirstName, words: "firstname givenname forename", extras: "your student s"},
	{role: RoleFirstName, weak: true, words: "name ονομα", extras: "your φοιτητη"},
	{role: RoleLastName, words: "lastname surname familyname επωνυμο επιθετο", extras: "your student φοιτητη"},
	{
		role: RoleChoice,
		words: "choice option preference pref p priority university uni destination επιλογη επιλογησ " +
			"προτιμηση προτιμησησ πανεπιστημιο",
		extras: "your preferred host of no nr number code st nd rd th η ησ ο πανεπιστημιου",
	},

	{
		role:   RoleCode,
		words:  "code κωδικοσ",
		extras: "erasmus university institution partner host πανεπιστημιου ιδρυματοσ",
	},
	{role: RoleCode, weak: true, words: "id", extras: "erasmus university institution partner host"},
	{
		role:   RoleUniversity,
		words:  "university institution πανεπιστημιο πανεπιστημιου ιδρυμα ιδρυματοσ",
		extras: "name of partner host receiving ονομα ονομασια υποδοχησ συνεργαζομενο",
	},
	{role: RoleUniversity, weak: true, words: "name partner host destination ονομα ονομασια"},
	{
		role:   RoleSeats,
		words:  "seats places capacity quota slots spots positions θεσεισ θεσεων",
		extras: "number no of available total student max αριθμοσ διαθεσιμεσ φοιτητων",
	},

	{role: RoleAnswer, words: "answer response reply decision απαντηση", extras: "your student"},
	{role: RoleReason, words: "reason justification αιτια αιτιολογια λογοσ"},
}

// The other words that tables are read with.
var (
	// ordinals has the words for the numbers of choices: those for 1, then those for 2, and so on.
	ordinals = []string{
		"first one πρωτη πρωτησ",
		"second two δευτερη δευτερησ",
		"third three τριτη τριτησ",
		"fourth four τεταρτη τεταρτησ",
		"fifth five πεμπτη πεμπτησ",
		"sixth six εκτη εκτησ",
		"seventh seven εβδομη εβδομησ",
		"eighth eight ογδοη ογδοησ",
		"ninth nine ενατη ενατησ",
		"tenth ten δεκατη δεκατησ",
	}
	// choiceStems mark a choice even in a long question, if it also has a number.
	choiceStems = []string{"choice", "preference", "επιλογ", "προτιμησ"}
	noChoice    = []string{"0", "-", "--", "na", "n/a", "null", "none"}
	summaryRows = []string{"total", "totals", "total:", "grandtotal", "sum", "average", "συνολο", "συνολο:", "συνολα"}
	answerWords = map[string]call.Action{
		"accept": call.Accept, "accepted": call.Accept, "αποδοχη": call.Accept,
		"wait": call.Wait, "waiting": call.Wait, "αναμονη": call.Wait,
		"decline": call.Decline, "declined": call.Decline, "απορριψη": call.Decline,
		"withdraw": call.Withdraw, "withdrawn": call.Withdraw, "παραιτηση": call.Withdraw,
	}
)
