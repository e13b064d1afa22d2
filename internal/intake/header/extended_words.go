package header

import "erasmus/internal/call"

// Words that go with those of any role.
const (
	linking   = "of de del di della du des la der da do dos na "
	numbering = "no nr n º num number numero numer nummer numarasi "
	students  = "student estudiante alumno alumna alumnoa studente etudiant etudiante aluno estudante ogrenci " +
		"studenta candidato candidat detudiant letudiant "
	universities = "university uni host partner institution destination universidad destino universita ateneo sede " +
		"destinazione universite etablissement universitat universitaet hochschule universidade instituicao " +
		"universitesi kurum uczelnia uczelni uniwersytet "
	hosting = "host partner receiving daccueil partenaire acogida socia ospitante estera gast ziel acolhimento " +
		"parceira partnerska przyjmujaca erasmus "
	choices = "choice option preference pref priority wish opcion eleccion preferencia prioridad scelta " +
		"preferenza opzione choix voeu wunsch wahl praferenz praeferenz prioritat prioritaet opcao escolha " +
		"prioridade tercih wybor wyboru preferencja preferencji "
	ordinalEndings = "st nd rd th η ησ ο ª º a o e er re ere eme nde ra da ta inci nci "
)

// extendedTerms give a role only where no core word does. To add a language, add its words here, folded.
var extendedTerms = []*term{
	{
		role: call.RoleID,
		words: "rollno rollnumber enrolmentno enrollmentno enrolmentnumber enrollmentnumber admissionno " +
			"applicationid applicationno applicationnumber studentcard nia niu matricula matricola matricule " +
			"matrikel matrnr mecanografico ogrno albumu indeksu",
		extras: linking + numbering + students,
	},
	{role: call.RoleID, words: students, needs: numbering + "id codigo codice code identifiant", extras: linking},
	{
		role: call.RoleID, weak: true, extras: "de no nº numero",
		words: "dni nie nif ine codicefiscale pesel tckimlik identifiant identificador expediente",
	},
	{role: call.RoleID, weak: true, words: students},
	{
		role: call.RoleScore,
		words: "cgpa puntuacion puntos puntaje nota calificacion baremo punteggio punti voto media note moyenne " +
			"punkte punktzahl durchschnitt bewertung pontuacao pontos classificacao puan puani ortalama ortalamasi " +
			"gano agno punkty punktow wynik srednia ocena",
		extras: linking + "your final finale total totale global generale erasmus expediente academico ponderata " +
			"complessivo gesamt end noten toplam genel basari not suma liczba laczna koncowy koncowa ocen",
	},
	{
		role: call.RoleRank,
		words: "rank ranking position meritorder orderofmerit meritno καταταξη καταταξησ posicion puesto " +
			"posizione graduatoria classement rang platzierung posicao seriacao siralama siralamasi basarisirasi " +
			"pozycja rankingu wrankingu",
		extras: linking + numbering + "your merit class final finale overall general list in en el platz σειρα θεση " +
			"miejsce",
	},
	{
		role: call.RoleOrder,
		words: "order rank ranking position sequence priority σειρα προτεραιοτητα orden ordine priorita ordre rang " +
			"reihenfolge ordem sira sirasi kolejnosc priorytet",
		extras: linking + numbering + choices + "προτιμησησ επιλογησ",
	},
	{role: call.RoleOrder, weak: true, words: choices + "επιλογη προτιμηση", extras: linking + numbering},
	{role: call.RoleTiebreak, words: "desempate spareggio departage", extras: linking + "criterio critere"},
	{
		role: call.RoleName,
		words: "legalname candidatename nameofstudent nombrecompleto nombreyapellidos apellidosynombre " +
			"apellidosnombre nomeecognome cognomeenome cognomenome nomecognome nominativo nomcomplet nometprenom " +
			"nomprenom prenomnom prenometnom vollstandigername namevorname vorundnachname nomecompleto adsoyad " +
			"adisoyadi advesoyad imieinazwisko nazwiskoiimie",
		extras: linking + students + "your full",
	},
	{role: call.RoleFirstName, words: "prenom vorname nomeproprio imie imiona", extras: linking + students + "s"},
	{role: call.RoleFirstName, weak: true, words: "nombre nome ad adi", extras: linking + students},
	{
		role: call.RoleLastName, extras: linking + students + "famille",
		words: "apellido apellidos cognome nom nachname familienname apelido sobrenome soyad soyadi nazwisko",
	},

	{
		role: call.RoleCode, words: "codigo codice kod kodu kurzel",
		extras: linking + universities + hosting + "erasmusa",
	},
	{role: call.RoleUniversity, words: universities, extras: linking + hosting + "name nombre nome nom adi nazwa"},
	{role: call.RoleUniversity, weak: true, words: "nombre nome nom nazwa ad adi"},
	{
		role:  call.RoleSeats,
		words: "plazas cupos posti borse places platze plaetze vagas kontenjan kontenjani miejsca miejsc",
		extras: linking + numbering + "total nombre nb anzahl liczba limit sayisi disponibles disponibili " +
			"disponiveis ofertadas freie studien austausch",
	},
}

// extendedChoice recognises the header of a choice, once its number has been taken out.
var extendedChoice = &term{
	words: choices + universities + "choices preferences options wishes universities hosts destinations επιλογεσ " +
		"προτιμησεισ opciones preferencias destinos scelte preferenze sedi voeux wunsche wuensche opcoes escolhas " +
		"tercihi tercihler tercihleri wybory preferencje",
	extras: linking + numbering + hosting + ordinalEndings + "your preferred chosen selected ranked desired " +
		"requested optional required ifany code name in order list opcional preferida facoltativa facultatif souhaite",
}

// extendedStems mark a choice even in a long question, if it also has a number.
var extendedStems = []string{
	"opcion", "eleccion", "preferenc", "scelta", "preferenz", "choix", "voeu", "wunsch", "wahl", "opcao", "escolha",
	"tercih", "wybor",
}

// extendedOrdinals go on from coreOrdinals.
var extendedOrdinals = []string{
	"primera primer primero prima primo premier premiere erst erste erster primeira primeiro birinci ilk " +
		"pierwszy pierwsza pierwszego",
	"segunda segundo seconda secondo deuxieme seconde zweit zweite zweiter ikinci drugi druga drugiego",
	"tercera tercer tercero terza terzo troisieme dritt dritte dritter terceira terceiro ucuncu " +
		"trzeci trzecia trzeciego",
	"cuarta cuarto quarta quarto quatrieme viert vierte vierter dorduncu czwarty czwarta czwartego",
	"quinta quinto cinquieme funft funfte funfter besinci piaty piata piatego",
	"sexta sexto sesta sesto sixieme sechste sechster altinci szosty szosta",
}

var (
	emailHeader = &term{
		words: "email mail eposta correo correio courriel posta",
		extras: linking + students + "your address university institutional adresse electronico elettronica " +
			"adres adresi",
	}
	// The Greek ε looks like an e, and is often typed for it.
	addressHeader = &term{
		words: emailHeader.words + " εmail ταχυδρομειο ταχυδρομειου",
		extras: emailHeader.extras + " personal private academic ηλ ηλεκτρονικο ηλεκτρονικου διευθυνση ακαδημαικο " +
			"ιδρυματικο προσωπικο",
	}
	// germanGrade recognises the German words for a grade, of which 1 is the best.
	germanGrade = &term{words: "note noten durchschnitt", extras: "gesamt end s"}
)
