package intake_test

import (
	"cmp"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"erasmus/internal/call"
	"erasmus/internal/intake"
	"erasmus/internal/refusal"
)

const (
	lettered = "code,name,seats\nN,Nord,1\nS,Sud,1\nO,Ost,1\nNS,\"Nord, Sud\",1\n"
	numbered = "code,name,seats\n1,Nord,1\n2,Sud,1\n3,Ost,1\n"
)

type option = func(*intake.Reader)

func shape(s intake.Shape) option              { return func(r *intake.Reader) { r.Shape = s } }
func duplicates(d intake.DuplicateRule) option { return func(r *intake.Reader) { r.Duplicates = d } }
func skipInvalid(r *intake.Reader)             { r.SkipInvalid = true }
func skipHidden(r *intake.Reader)              { r.Hidden = intake.SkipHidden }
func skipUnknown(r *intake.Reader)             { r.SkipUnknown = true }

// tableCase is a new call. It wants its students, with no warning; or else a part of its error or of its one warning.
type tableCase struct {
	name, list, content  string
	options              []option
	want, doubt, warning string
}

func runTableCases(t *testing.T, tests []tableCase) {
	t.Helper()
	for _, test := range tests {
		options := append([]option{universities(t, cmp.Or(test.list, lettered))}, test.options...)
		got, found := readAll(t.Context(), test.content, options...)
		warned := fmt.Sprint(found.Warnings)
		switch refused := strings.HasPrefix(got, "error: "); {
		case refused != (test.doubt != ""), !strings.Contains(got, test.doubt), test.want != "" && got != test.want:
			t.Errorf("%s: got %s\nwant %s%s", test.name, got, test.want, test.doubt)
		case refused:
		case len(found.Warnings) != min(len(test.warning), 1), !strings.Contains(warned, test.warning):
			t.Errorf("%s: got the warnings %s\nwant %s", test.name, warned, test.warning)
		}
	}
}

func TestGrids(t *testing.T) {
	t.Parallel()
	runTableCases(t, []tableCase{
		{name: "words and gaps", content: "id,score,Nord,Sud,Ost\na,5,Third choice,,1st\n", want: "a||5|O|N"},
		{name: "a second header row", content: "id,score,Ranks,,\n,,Nord,S,Ost\na,5,2,1,\n", want: "a||5|S|N"},
		{name: "codes over names", content: "id,score,N,S\n,,Nord,Sud\na,5,2,1\n", want: "a||5|S|N"},
		{name: "names above the header", content: ",,Nord,Sud\nid,score,Rank,Rank\na,5,2,1\n", want: "a||5|S|N"},
		{
			name: "a survey's second row", want: "a||5|S|N",
			content: "id,score,Rank these,\nResponse,Response,Nord,Sud\na,5,2,1\n",
		},
		{
			name: "another question about each", want: "a||5|S|N|Term [Nord]=spring",
			content: "id,score,Rank [Nord],Rank [Sud],Term [Nord]\na,5,2,1,spring\n",
		},
		{name: "a year beside it", content: "id,score,Nord,Sud,Year\na,5,2,1,2\n", want: "a||5|S|N|Year=2"},
		{
			name: "chosen columns", content: "id,score,Nord,Sud,Ost\na,5,3,1,2\n", want: "a||5|2|1|Ost=2",
			list:    numbered,
			options: []option{shape(intake.Grid), columns("choice=Nord", "choice=D")},
		},
		{
			name: "named columns are still no codes", content: "id,score,Nord,Sud,Ost\na,5,2,3,1\n", want: "a||5|3|1|2",
			list: numbered, options: []option{columns("choice=C", "choice=D", "choice=E")},
		},
		{
			name: "a bare number is a place", content: "id,score,Choice [1],Choice [2],Choice [3]\na,5,2,3,1\n",
			list: numbered, want: "a||5|2|3|1",
		},
		{name: "bare codes", content: "id,score,1,2,3\na,5,2,3,1\n", list: numbered, doubt: "or be a grid"},
		{
			name: "bare codes, settled", content: "id,score,1,2,3\na,5,2,3,1\n", list: numbered, want: "a||5|3|1|2",
			options: []option{shape(intake.Grid)},
		},
		{
			name: "bare places, settled", content: "id,score,1,2,3\na,5,2,3,1\n", list: numbered, want: "a||5|2|3|1",
			options: []option{shape(intake.Columns)},
		},
		{
			name: "names under numbered headers", content: "id,score,p1,p2\n,,Nord,Sud\na,5,2,1\nb,6,,1\n",
			list: numbered, want: "a||5|2|1 / b||6|2",
		},
		{
			name: "names spelt otherwise", content: "id,score,p1 [Nord College],p2 [Nord Institute]\na,5,2,1\n",
			list: numbered, doubt: "or be a grid",
		},
		{name: "ticks beside choices", content: "id,score,p1,Nord,Sud\na,5,O,1,0\n", want: "a||5|O|Nord=1|Sud=0"},
		{name: "choices too", content: "id,score,Choice 1,Nord,Sud\na,5,O,1,2\n", doubt: "or be a grid"},
		{name: "marks by host", content: "id,score,Choice 1,Nord,Sud\na,5,O,1,1\n", want: "a||5|O|Nord=1|Sud=1"},
		{
			name: "equal ranks", content: "id,score,Nord,Sud\na,5,1,1\n",
			doubt: "D (Sud): the rank 1 is also in column C",
		},
		{name: "a tick", content: "id,score,Nord,Sud\na,5,1,x\n", doubt: `D (Sud): "x" is no place`},
		{name: "half a rank", content: "id,score,Nord,Sud\na,5,1,1.5\n", doubt: `"1.5" is no place`},
		{
			name: "two columns of one host", content: "id,score,Nord,N\na,5,1,2\n",
			doubt: "both rank the same university",
		},
		{name: "code and name disagree", content: "id,score,Nord (S),Ost\na,5,1,2\n", doubt: "could be"},
		{
			name: "a closed agreement", content: "id,score,Nord,Sud,West\na,5,2,3,1\n",
			doubt: `unknown university "West"`,
		},
		{name: "a misspelt header", content: "id,score,Q [Nord],Q [Sdu]\na,5,1,2\n", doubt: "did you mean Sud (S)?"},
		{
			name: "a closed agreement, skipped", content: "id,score,Nord,West,Sud\na,5,2,1,3\n", want: "a||5|N|S",
			options: []option{skipUnknown},
		},
		{
			name: "only ever last", content: "id,score,Nord,Sud,West\na,5,1,2,3\nb,6,1,,2\n",
			warning: "each student's next rank",
		},
	})
}

func TestLists(t *testing.T) {
	t.Parallel()
	runTableCases(t, []tableCase{
		{
			name: "braces", content: "id;score;Choices\na;5;{Ost}{S}\nb;6;\"{N,\"\"Ost\"\"}\"\n",
			want: "a||5|O|S / b||6|N|O",
		},
		{name: "a script's list", content: "id;score;Choices\na;5;['O', 'N']\n", want: "a||5|O|N"},
		{name: "numbered", content: "id,score,Choices\na,5,\"1. Ost\n2. Sud\"\n", want: "a||5|O|S"},
		{
			name: "beside a first choice", content: "id,score,p1,More\na,5,N,O;S\n",
			options: []option{columns("choice=C", "choice=D")}, want: "a||5|N|O|S",
		},
		{
			name: "two ways", content: "id;score;Choices\na;5;Nord, Sud\n",
			doubt: "can be split into universities in two ways",
		},
		{name: "one choice, as ever", content: "id;score;Choice\na;5;Nord, Sud\n", want: "a||5|NS"},
		{
			name: "an unknown one", content: "id,score,Choices\na,5,N;West\nb,6,West;West;S\n",
			doubt: `"West"; write a code or a name from the list of universities (also in row 3)`,
		},
		{
			name: "half of an unknown name", content: "id|score|Choices\na|5|Paris, Sud;N\n", want: "a||5|N",
			options: []option{skipUnknown},
		},
		{
			name: "a list below the sample", want: "a||5|O|N", options: []option{duplicates(intake.LastRow)},
			content: "id,score,Choice\n" + strings.Repeat("a,5,N\n", 1001) + "a,5,O;N\n",
		},
	})
}

func TestRowsOfChoices(t *testing.T) {
	t.Parallel()
	const header = "id,score,Order,University,Term\n"
	runTableCases(t, []tableCase{
		{
			name: "numbers on both sides", content: "id,score,Preference,Choice\na,5,2,2\na,5,1,3\nb,6,1,2\n",
			list: numbered, want: "a||5|3|2 / b||6|2",
		},
		{name: "a rank of merit too", content: "id,Rank,Priority,Host\na,1,2,S\na,1,1,O\n", want: "a||1|O|S"},
		{
			name: "a code and a name", content: "id,score,Order,Host,Title\na,5,1,N,Nord\na,5,2,S,Sud\n",
			want: "a||5|N|S|Title=Nord; Sud",
		},
		{
			name: "an export's headers", content: "id,score,choice,university,status\na,5,2,N,\na,5,1,S,ok\n",
			want: "a||5|S|N|status (2)=ok",
		},
		{
			name: "a serial number", content: "id,score,Order,Choice\na,5,1,N\nb,6,2,S\n",
			want: "a||5|N|Order=1 / b||6|S|Order=2",
		},
		{name: "tens", content: header + "a,5,20,N,\na,5,10,S,\nb,6,10,O,\n", want: "a||5|S|N|Term= / b||6|O|Term="},
		{name: "no order", content: "id,score,Choice\na,5,N\na,5,S\n", doubt: "if each row is one choice"},
		{
			name: "two scores", content: header + "a,5,1,N,\na,6,2,S,\n",
			doubt: `stdin:3: column B (score): student "a" has "6" here`,
		},
		{
			name: "no score at all", content: header + "a,,1,N,\na,,2,S,\n",
			doubt: "stdin:2: column B (score): the score is empty",
		},
		{
			name: "equal orders", content: header + "a,5,1,N,\na,5,1,S,\n",
			doubt: `student "a" has the order 1 in row 2 too`,
		},
		{name: "no order in a row", content: header + "a,5,1,N,\na,5,2,O,\na,5,,S,\n", doubt: "the order is empty"},
		{
			name: "a late start", content: header + "a,5,1,N,\na,5,2,O,\nb,6,1,N,\nc,7,2,S,\n",
			warning: "stdin:5: column C (Order): the student's choices start here",
		},
		{
			name: "a kept cell for each choice", content: header + "a,5,1,N,x\na,5,2,S,y\n", want: "a||5|N|S|Term=x; y",
			options: []option{columns("keep=Term")},
		},
		{
			name: "a bad row takes its student", content: header + "a,5,1,N,\na,5,2,West,\nb,6,1,S,\n",
			want:    "b||6|S|Term=",
			options: []option{skipInvalid},
		},
		{
			name: "a row too wide", content: header + "a,5,1,N,x\na,5,2,S,y,z\nb,6,1,S,\n",
			doubt: "stdin:3: the row has 6 cells but the header has 5",
		},
		{
			name: "a row too wide takes its student", want: "b||6|S|Term=", options: []option{skipInvalid},
			content: header + "a,5,1,N,x\na,5,2,S,y,z\nb,6,1,S,\nc,7,1,N,y,z\nc,7,2,S,x\n",
		},
		{
			name: "sent twice", content: header + "a,5,1,N,\na,5,2,O,\na,6,1,S,\n", want: "a||6|S|O|Term=",
			options: []option{duplicates(intake.LastRow)},
		},
	})
}

func TestHeaders(t *testing.T) {
	t.Parallel()
	var tests []tableCase
	for _, header := range []string{
		"Roll No;Legal name;CGPA;Host;Host 2",
		"Nº de estudiante;Apellidos y nombre;Puntuación total;Primera opción;Segunda opción",
		"DNI;Nombre;Nota media;Destino 1;Destino 2",
		"Matricola;Cognome e nome;Punteggio;I scelta;II scelta",
		"N° étudiant;Nom;Moyenne;1er vœu;2ème vœu",
		"Matrikelnummer;Name;Gesamtpunktzahl;Erstwunsch;Zweitwunsch",
		"Número de aluno;Nome completo;Classificação final;1.ª opção;2.ª opção",
		"Öğrenci Numarası;Adı Soyadı;Erasmus Puanı;Birinci Tercih;İkinci Tercih",
		"Nr albumu;Imię i nazwisko;Średnia ocen;Uczelnia I wyboru;Uczelnia II wyboru",
		"id;name;score;1st;2nd",
		"id;name;score;Order them [Rank 1];Order them [Rank 2]",
		"Q1;Q2;Q3;Q4;Q5\nid;name;score;p1;p2\n{\"ImportId\":\"1\"};x;x;x;x",
		"id;name;score;Choice;Choice 2",
		"id;name;score;Choices;\n;;;1;2",
		";;;Choice;\nid;name;score;1;2",
	} {
		tests = append(tests, tableCase{name: header, content: header + "\na;Ann;8,5;S;N\n", want: "a|Ann|8.5|S|N"})
	}
	for _, header := range []string{
		"Código;Universidad;Plazas", "Codice Erasmus;Sede;Posti disponibili", "Code;Établissement;Nombre de places",
		"Erasmus-Code;Partnerhochschule;Plätze", "Código;Instituição;Vagas", "Kod;Üniversite;Kontenjan",
		"Kod uczelni;Nazwa uczelni;Liczba miejsc",
	} {
		tests = append(tests, tableCase{
			name: header, list: header + "\nN;Nord;1\n", content: "id,score,p1\na,5,Nord\n", want: "a||5|N",
		})
	}
	runTableCases(t, append(tests, []tableCase{
		{
			name: "details under each choice", want: "a||5|S|N|Term=x|Term (2)=y",
			content: "id,score,Choice 1,,Choice 2,\n,,University,Term,University,Term\na,5,S,x,N,y\n",
		},
		{
			name: "Italian names", content: "Matricola,Nome,Cognome,Punti,Scelta 1\na,Ben,Beta,5,N\n",
			want: "a|Ben Beta|5|N",
		},
		{name: "a form's counter", content: "ID,Matricola,Punti,Scelta 1\n1,a,5,N\n", want: "a||5|N|ID=1"},
		{
			name: "German names", content: "Matrikelnr,Name,Vorname,Punkte,Wunsch 1\na,Beta,Ben,5,N\n",
			want: "a|Ben Beta|5|N",
		},
		{
			name: "a student without an id or a score", content: "id,score,p1,p2\n,,N,S\na,5,S,N\n",
			doubt: "the id is empty",
		},
		{name: "no header", content: "a,5,N\nb,6,S\n", doubt: "looks like a student's"},
		{
			name: "no header, by letters", content: "a,N\nb,S\n", doubt: "looks like a student's",
			options: []option{columns("id=A", "score=none", "choice=B")},
		},
		{name: "points headed Ranking", content: "id,Ranking,p1\na,85.5,N\n", doubt: "no score column"},
		{name: "remarks headed Note", content: "id,Note,Punkte,p1\na,late,5,N\n", want: "a||5|N|Note=late"},
	}...))
}

func TestANewWordTakesNoRoleFromAColumnThatHadIt(t *testing.T) {
	t.Parallel()
	runTableCases(t, []tableCase{
		{
			name:    "students",
			content: "ID,Matricola,Name,Nominativo,GPA,CGPA,Rank,Choice 1,Opción 1\na,b,Ann,A,5,6,1,N,yes\n",
			want:    "a|Ann|5|N|Matricola=b|Nominativo=A|CGPA=6|Rank (2)=1|Opción 1=yes",
		},
		{
			name: "universities", list: "Código,University,Seats,Plazas\nX,N,1,x\n", content: "id,score,p1\na,5,N\n",
			want: "a||5|N",
		},
		{
			name: "no universities", content: "id,score,Choice 1,Host 2\na,5,N,Mrs Smith\n",
			want: "a||5|N|Host 2=Mrs Smith",
		},
		{name: "exams headed by numbers", list: numbered, content: "id,score,p1,2\na,5,1,3\n", want: "a||5|1|2=3"},
		{name: "a title of new words", content: "Alumno,Nota,Opción 1,Nombre\nid,score,p1,\na,5,N,\n", want: "a||5|N"},
	})
}

func TestWarnings(t *testing.T) {
	t.Parallel()
	runTableCases(t, []tableCase{
		{name: "kept lists", content: "id,score,p1,Also\na,5,N,S;O\n", warning: "D (Also) is filled with universities"},
		{
			name: "kept codes", list: numbered, content: "id,score,p1,Other host\na,5,1,2\n",
			warning: "filled with universities",
		},
		{name: "years", list: numbered, content: "id,score,p1,Year\na,5,1,2\n", want: "a||5|1|Year=2"},
		{name: "a choice's name", content: "id,score,p1,Title\na,5,N,Nord\n", want: "a||5|N|Title=Nord"},
		{
			name: "case", content: "id,score,p1\nab1,5,N\nAB1,6,N\n",
			warning: `"AB1" differs only in leading zeros or case from "ab1" in row 2`,
		},
		{name: "an address", content: "id,score,p1,E-mail\na,5,N,x@y.z\nb,6,N,X@y.z\n", warning: "is also in row 2"},
		{name: "a tutor's address", content: "id,score,p1,Tutor email\na,5,N,x@y.z\nb,6,N,x@y.z\n"},
		{
			name: "two dates", content: "id,score,p1\na,8,N\nb,46150,N\nc,9,N\nd,46151,N\n",
			warning: "stdin:5: column B (score): the score 46151 is over a hundred times the next, 9",
		},
		{name: "a weak student", content: "id,score,p1\na,80,N\nb,90,N\nc,0.5,N\nd,0,N\n"},
		{
			name: "a mean in Italian", content: "id,score,p1\n1,8,N\nMedia,8,\n",
			warning: "stdin:3: the row has no choices",
		},
		{name: "a sum with any label", content: "id,score,p1\n1,8,N\n2,9,N\nAll,17,\n", warning: "looks like a total"},
		{name: "a student with no choices", content: "id,score,p1\n1,7,N\n2,9,N\n3,8,\n"},
		{name: "German grades", content: "Matrikelnummer;Note;1. Wunsch\na;1,3;N\n", warning: "German grades"},
		{
			name: "a counter", content: "id,student,score,p1\n1,a,5,N\n2,a,5,S\n",
			warning: "the id in A (id) only counts the rows",
		},
		{
			name: "places as scores", content: "id,Classificação,p1\na,2,N\nb,1,N\nc,3,N\n",
			warning: "counts from 1 as ranks do",
		},
		{name: "points as places", content: "id,Ranking,p1\na,87,N\nb,92,N\n", warning: "so the lowest goes first"},
		{
			name: "a second table", warning: "the students seem to go on here",
			content: "<table><tr><td>id<td>score<td>p1<tr><td>a<td>5<td>N</table><table><tr><td>b<td>6<td>S</table>",
		},
		{name: "French marks", content: "Matricule;Note;Choix 1\na;13,5;N\n", want: "a||13.5|N"},
	})
}

func TestDoubts(t *testing.T) {
	t.Parallel()
	runTableCases(t, []tableCase{
		{
			name: "no first choice", content: "id,score,Dream,Choice 2\na,5,N,S\n",
			doubt: "there is no choice 1, and column C (Dream)",
		},
		{name: "no second", list: numbered, content: "id,score,p1,Then,p3\na,5,1,2,3\n", doubt: "there is no choice 2"},
		{name: "a gap alone", content: "id,score,p1,p3\na,5,N,S\n", want: "a||5|N|S"},
		{
			name: "percentages", content: "id;score;p1\na;95%;N\nb;85,5 %;N\nc;0;N\n",
			want: "a||0.95|N / b||0.855|N / c||0|N",
		},
		{
			name: "mixed", content: "id,score,p1\na,85,N\nb,95%,N\nc,70,N\n", options: []option{skipInvalid},
			doubt: "stdin:3: column B (score): the score is a percentage",
		},
		{name: "a date in text", content: "id,score,p1\na,08-May,N\n", doubt: `"08-May" is a date`},
		{
			name: "a score and a rank", content: "id,a,b,p1\na,1,2,N\n",
			options: []option{columns("score=B", "rank=C")}, doubt: "not both",
		},
		{
			name: "one row, listed once", content: "id,score,p1,p2\na,5,West,West\nb,6,West,West\n",
			doubt: "(also in row 3)\n",
		},
	})
}

func TestJoins(t *testing.T) {
	t.Parallel()
	join := func(content string) option {
		path := saved(t, "marks.csv", content)
		return func(r *intake.Reader) { r.Joins = append(r.Joins, path) }
	}
	const wishes = "id,Dept,p1\na,Law,N\nb,,S\n"
	runTableCases(t, []tableCase{
		{
			name: "two tables", content: wishes, want: "a|Ann|5|N|Dept=Law / b|Ben|6.5|S|Dept=Maths",
			options: []option{join("Reg;Mark;dept\nb;6,5;Maths\nz;x;\nz;;\na;5;LAW\n"),
				join("id,name\na,Ann\nb,Ben\n"), columns("id=Reg")},
		},
		{
			name: "the wishes are in the joined one", content: "id,score\na,5\n", want: "a||5|S|N",
			options: []option{join("id,Nord,Sud\na,2,1\n")},
		},
		{
			name: "an id by letter for each", content: wishes, want: "a||5|N|Dept=Law / b||6|S|Dept=",
			options: []option{join("Final,Who\n5,a\n6,b\n"), columns("id=A", "id=B", "score=Final")},
		},
		{
			name: "other values", content: wishes, options: []option{join("id,score,Dept\na,5,Art\nb,6,\n")},
			doubt: `marks.csv:2: column C (Dept): student "a" has "Art" here, but "Law" in stdin:2`,
		},
		{
			name: "by rows", content: "id,score\na,5\n", options: []option{join("id,Host\na,N\na,S\n")},
			doubt: "make it the main file",
		},
		{
			name: "two scores", content: "id,GPA,p1\na,5,N\n", options: []option{join("id,Total\na,6\n")},
			doubt: "could each be the score",
		},
		{
			name: "no score for one", content: wishes, options: []option{join("id,score\na,5\nB,6\n")},
			doubt: `has no row for student "b", but has "B"`,
		},
		{
			name: "no cells for one", content: "id,score,p1\na,5,N\nb,6,S\n",
			options: []option{join("id,ECTS\na,60\n")}, warning: `has no row for "b"`,
		},
		{
			name: "twice", content: wishes, options: []option{join("id,score\na,5\nb,6\nb,7\n")},
			doubt: `marks.csv:4: column A (id): the id "b" is also in row 3`,
		},
		{
			name: "twice, settled", content: wishes, want: "a||5|N|Dept=Law / b||7|S|Dept=",
			options: []option{join("id,score\na,5\nb,6\nb,7\n"), duplicates(intake.LastRow)},
		},
	})
}

func TestTheRowThatCountsIsReadAsIfTheOthersWereDeleted(t *testing.T) {
	t.Parallel()
	const content = "id,score,p1\na,5,N\nb,6,S\na,7,O\nb,pending,West\nb,8,N\n"
	runTableCases(t, []tableCase{
		{name: "first", content: content, options: []option{duplicates(intake.FirstRow)}, want: "a||5|N / b||6|S"},
		{name: "last", content: content, options: []option{duplicates(intake.LastRow)}, want: "a||7|O / b||8|N"},
	})
}

func TestMergedHeaders(t *testing.T) {
	t.Parallel()
	const start = "<table><tr><td>id"
	runTableCases(t, []tableCase{
		{
			name: "for layout only", want: "a|Ann|5|S|N",
			content: start + "<td colspan=2>name<td colspan=2>score<td colspan=2>Choice 1<td colspan=2>Choice 2" +
				"<tr><td>a<td colspan=2>Ann<td colspan=2>5<td colspan=2>S<td colspan=2>N</table>",
		},
		{
			name: "a choice and its term", want: "a||5|S|column D=spring",
			content: start + "<td>score<td colspan=2>Choice 1<tr><td>a<td>5<td>S<td>spring</table>",
		},
		{
			name: "a code and a name", want: "a||5|S|column D=Sud",
			content: start + "<td>score<td colspan=2>Choice 1<tr><td>a<td>5<td>S<td>Sud</table>",
		},
		{
			name: "by letter", want: "a||5|N|S", options: []option{columns("choice=D", "choice=C")},
			content: start + "<td>score<td colspan=2>Where<tr><td>a<td>5<td>S<td>N</table>",
		},
		{
			name: "two rows", want: "a||5|S|N",
			content: "<table><tr><td rowspan=2>id<td rowspan=2>score<td colspan=2>Choice<tr><td>First<td>Second" +
				"<tr><td>a<td>5<td>S<td>N</table>",
		},
		{
			name: "two marks", doubt: "could each be the score",
			content: start + "<td colspan=2>score<td>p1<tr><td>a<td>5<td>6<td>S</table>",
		},
	})
}

func TestRecognitionHasWhatAPageNeedsEvenWithADoubt(t *testing.T) {
	t.Parallel()
	const content = "Spring\nid,score,p2,p1,Visited\na,5,S,West,O\na,6,West,N,O\n"
	_, found := readAll(t.Context(), content, universities(t, lettered))
	column := func(letter, header string) refusal.Column { return refusal.Column{Letter: letter, Header: header} }
	cell := func(row int, letter, header string) refusal.Place {
		return refusal.Place{File: "stdin", Row: row, Column: column(letter, header)}
	}
	want := intake.Table{
		Place: refusal.Place{File: "stdin", Row: 2}, Contents: intake.Students, Shape: intake.Columns,
		Columns: []intake.Column{
			{Column: column("A", "id"), Role: call.RoleID}, {Column: column("B", "score"), Role: call.RoleScore},
			{Column: column("C", "p2"), Role: call.RoleChoice, Place: 2},
			{Column: column("D", "p1"), Role: call.RoleChoice, Place: 1}, {Column: column("E", "Visited")},
		},
		FirstRows: []intake.Row{
			{Number: 3, Cells: []string{"a", "5", "S", "West", "O"}},
			{Number: 4, Cells: []string{"a", "6", "West", "N", "O"}},
		},
	}
	if !reflect.DeepEqual(found.Tables[0], want) || found.Tables[1].Contents != intake.Universities {
		t.Errorf("got %+v", found.Tables)
	}
	var cells [][]refusal.Place
	for _, finding := range append(found.Warnings, found.Doubts...) {
		cells = append(cells, finding.Cells)
	}
	wantCells := [][]refusal.Place{
		{cell(2, "E", "Visited"), cell(3, "E", "Visited"), cell(4, "E", "Visited")},
		{cell(4, "A", "id"), cell(3, "A", "id")},
		{cell(3, "D", "p1"), cell(4, "C", "p2")},
	}
	if !reflect.DeepEqual(cells, wantCells) {
		t.Errorf("got the cells %v", cells)
	}
}

func TestAmendmentsAreComparedWithTheCall(t *testing.T) {
	t.Parallel()
	gridCall := func(r *intake.Reader) {
		r.Target = amending(call.Outline{Universities: partners, Roles: call.HeaderRoles{
			{Header: "Oslo", Role: call.RoleGrid}, {Header: "Napoli", Role: call.RoleGrid},
		}})
	}
	for content, want := range map[string]string{
		"id,score\na,46150\n": "the score 46150 is far above the call's highest, 90",
		"id,score\na,95%\n":   "the call's scores go up to 90",
		"id,Oslo\na,1\n":      "the grid has no column for Napoli (NA)",
	} {
		if got := warnings(t, content, gridCall); len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("%q: got %q", content, got)
		}
	}
	if got := read(t.Context(), "id,Oslo,Napoli\na,,\n", gridCall); got != "a||" {
		t.Errorf("an empty row of the grid: got %s", got)
	}

	firstRelease := func(r *intake.Reader) {
		r.Target = amending(call.Outline{Universities: partners, KeptColumns: []string{"Score (2)"}})
	}
	if got := warnings(t, "id,Composite,Score\na,90,10\n", firstRelease); len(got) != 1 {
		t.Errorf("a call that remembers no roles: got %q", got)
	}
}

func TestRowsThatAreNoStudents(t *testing.T) {
	t.Parallel()
	const pasted = "id,score,p1\na,5,N\nid,score,p1\nb,6,S\nid,score,p1\n"
	const again, none = "stdin:3: the row repeats the header; delete it", "there are no students below the header"
	runTableCases(t, []tableCase{
		{name: "the header again", content: pasted, doubt: again},
		{name: "the header again, skipped", content: pasted, options: []option{skipInvalid}, want: "a||5|N / b||6|S"},
		{name: "in a grid", content: "id,score,Nord,Sud\na,5,1,2\nid,score,Nord,Sud\nb,6,2,1\n", doubt: again},
		{name: "in rows", content: "id,score,order,host\na,5,1,N\nid,score,order,host\na,5,2,S\n", doubt: again},
		{
			name: "among the universities", list: "code,seats\nN,1\ncode,seats\nS,1\n", content: "id,score,p1\na,5,N\n",
			doubt: ":3: the row repeats the header",
		},
		{name: "an empty table of lists", content: "id,score,Choices\n", doubt: none},
		{name: "an empty table of rows", content: "id,score,Order,University\n", doubt: none},
	})
}
