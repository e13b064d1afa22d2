package header

import "erasmus/internal/call"

// coreTerms are the English and Greek words that have had their roles since the first release. They never change:
// one more could take a role from a column that has it today. New words go into extendedTerms.
var coreTerms = []*term{
	{
		role: call.RoleID,
		words: "studentid studentno studentnr studentnum studentnumber studentcode applicantid applicantno " +
			"applicantnumber candidateid candidateno candidatenumber regno regnum regnumber " +
			"registrationno registrationnumber registrationid matriculation matricno matricnumber " +
			"idnumber aem αεμ αμ μητρωο μητρωου κωδικοσφοιτητη",
		extras: "your student id no nr number αριθμοσ αρ ειδικου φοιτητη φοιτητριασ τριασ",
	},
	{role: call.RoleID, weak: true, words: "id am", extras: "no"},
	{role: call.RoleID, weak: true, words: "student applicant φοιτητησ"},
	{
		role: call.RoleScore,
		words: "score points total gpa grade mark marks average μορια μοριων βαθμοσ βαθμολογια συνολο " +
			"μεσοσοροσ",
		extras: "your final overall student point weighted ranking merit erasmus of τελικοσ τελικη τελικα " +
			"συνολικοσ συνολικη συνολικα βαθμολογιασ",
	},
	{role: call.RoleTiebreak, words: "tiebreak tiebreaker ισοβαθμια ισοβαθμιασ", extras: "value score points κριτηριο"},
	{
		role:   call.RoleName,
		words:  "fullname studentname applicantname nameandsurname namesurname ονοματεπωνυμο",
		extras: "your student φοιτητη",
	},
	{role: call.RoleFirstName, words: "firstname givenname forename", extras: "your student s"},
	{role: call.RoleFirstName, weak: true, words: "name ονομα", extras: "your φοιτητη"},
	{role: call.RoleLastName, words: "lastname surname familyname επωνυμο επιθετο", extras: "your student φοιτητη"},
	{
		role: call.RoleChoice,
		words: "choice option preference pref p priority university uni destination επιλογη επιλογησ " +
			"προτιμηση προτιμησησ πανεπιστημιο",
		extras: "your preferred host of no nr number code st nd rd th η ησ ο πανεπιστημιου",
	},

	{
		role:   call.RoleCode,
		words:  "code κωδικοσ",
		extras: "erasmus university institution partner host πανεπιστημιου ιδρυματοσ",
	},
	{role: call.RoleCode, weak: true, words: "id", extras: "erasmus university institution partner host"},
	{
		role:   call.RoleUniversity,
		words:  "university institution πανεπιστημιο πανεπιστημιου ιδρυμα ιδρυματοσ",
		extras: "name of partner host receiving ονομα ονομασια υποδοχησ συνεργαζομενο",
	},
	{role: call.RoleUniversity, weak: true, words: "name partner host destination ονομα ονομασια"},
	{
		role:   call.RoleSeats,
		words:  "seats places capacity quota slots spots positions θεσεισ θεσεων",
		extras: "number no of available total student max αριθμοσ διαθεσιμεσ φοιτητων",
	},

	{role: call.RoleAnswer, words: "answer response reply decision απαντηση", extras: "your student"},
	{role: call.RoleReason, words: "reason justification αιτια αιτιολογια λογοσ"},
}

// coreOrdinals has the words for the numbers of choices: those for 1, then those for 2, and so on.
var coreOrdinals = []string{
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

// coreStems mark a choice even in a long question, if it also has a number.
var coreStems = []string{"choice", "preference", "επιλογ", "προτιμησ"}
