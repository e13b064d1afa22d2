package textfile_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"erasmus/internal/intake/textfile"
)

func detect(t *testing.T, page *charmap.Charmap, text string) (textfile.Detected, error) {
	t.Helper()
	encoded, err := page.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return textfile.Detect("f", strings.NewReader(encoded))
}

var namesByCodePage = map[*charmap.Charmap][]string{
	charmap.Windows1252: {
		"José Muñoz,María Peña,Iñaki Núñez,Lucía Ibáñez",
		"Hélène Lefèvre,François Noël,Anaïs Côté,Jérôme Bénard,Benoît Lévêque",
		"João Gonçalves,Inês Simões,Conceição Araújo",
		"Niccolò Calabrò,Mosè Cantù,Università",
		"Søren Kjær,Åse Bjørnstad,Håkon Næss,Björn Åkesson,Jyväskylä",
		"Jürgen Weiß,Käthe Möller,Zoë Müller",
		"Kari Bøe,Ola Røed,Per Høie",
		"Arbër Hoxha,Gëzim Leka,Shpëtim Çela,Mirë Dërvishi",
		"Mª José,Nº 1,1.ª opção,2º",
	},
	charmap.Windows1253: {"Άννα Παπαδοπούλου,Γιώργος Νικολάου,ΕΛΕΝΗ ΚΩΣΤΑ,Χρήστος Μιχαηλίδης,Ντελφτ"},
	charmap.Windows1250: {
		"Michał Wiśniewski,Łucja Kamińska,Paweł Dąbrowski,Bożena Zając",
		"Jiří Dvořák,Zdeněk Černý,Růžena Nováčková,Kateřina Šťastná",
		"Ivana Petrović,Luka Kovač,Đuro Babić,Matej Maček",
		"Gergő Szűcs,Ildikó Erdős,Győző Fűzi,Enikő Tóth",
		"Ştefan Răducanu,Ionuţ Bălan,Cătălina Niţă,Mădălina Ţurcanu",
		"Ştefan Pop,Ana Mureşan,Ion Paşca",
	},
	charmap.Windows1254: {"Ayşe Yılmaz,İbrahim Doğan,Çağla Şahin,Işıl Aydın,Barış Koç"},
	charmap.Windows1257: {
		"Eglė Žukauskaitė,Šarūnas Petrauskas,Rūta Kazlauskienė,Kęstutis Jankūnas",
		"Jānis Bērziņš,Līga Kalniņa,Mārtiņš Ozoliņš,Ieva Krūmiņa",
	},
	charmap.Windows1251: {"Иван Петров,Мария Георгиева,Дмитрий Смирнов,Наталья Кузнецова,Олександр Шевченко"},
}

func TestCodePagesAreRecognisedWithoutAWarning(t *testing.T) {
	for page, samples := range namesByCodePage {
		for _, names := range samples {
			detected, err := detect(t, page, names)
			want := strings.ReplaceAll(page.String(), " ", "-")
			if err != nil || detected.Encoding.String() != want || detected.Doubt != nil {
				t.Errorf("%s: got %s, %v, %v; want %s", names, detected.Encoding, detected.Doubt, err, want)
			}
		}
	}
}

func TestASingleNameIsRightOrIsQuestioned(t *testing.T) {
	for page, samples := range namesByCodePage {
		for name := range strings.SplitSeq(strings.Join(samples, ","), ",") {
			detected, err := detect(t, page, name)
			if err != nil || detected.Doubt != nil {
				continue
			}
			encoded, _ := page.NewEncoder().String(name)
			if got, _ := textfile.ReadAll(detected.Encoding.Decode(strings.NewReader(encoded)), 100); got != name {
				t.Errorf("%s is read as %s without a word", name, got)
			}
		}
	}
}

func TestAWarningShowsBothReadings(t *testing.T) {
	detected, err := detect(t, charmap.Windows1254, "id,name\n1,Ayşe Kaya\n")
	const want = `was read as Windows-1252, which gives "Ayþe Kaya" where Windows-1254 gives "Ayşe Kaya"`
	if err != nil || detected.Doubt == nil || !strings.Contains(detected.Doubt.Error(), want) {
		t.Errorf("got %v, %v", detected.Doubt, err)
	}
}

func TestOtherCodePagesAreNeverTakenSilently(t *testing.T) {
	for page, names := range map[*charmap.Charmap]string{
		charmap.KOI8R:       namesByCodePage[charmap.Windows1251][0],
		charmap.CodePage850: namesByCodePage[charmap.Windows1252][0],
		charmap.Macintosh:   namesByCodePage[charmap.Windows1252][1],
		charmap.ISO8859_2:   namesByCodePage[charmap.Windows1250][0],
		charmap.Windows1255: "דוד כהן,שרה לוי,משה מזרחי,רחל פרץ",
	} {
		if detected, err := detect(t, page, names); err == nil && detected.Doubt == nil {
			t.Errorf("%s is taken for %s", page, detected.Encoding)
		}
	}
}
