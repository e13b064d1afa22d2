package web_test

import (
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/oauth2-proxy/mockoidc"

	"erasmus/internal/access/sso"
	"erasmus/internal/web"
)

func (v *visitor) isSignedIn() bool { return v.send("GET", "/office", "", nil).status == http.StatusOK }

func TestALinkSignsInOnceAndOnlyByItsButton(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.erasmus("staff", "add", "Anna@Example.org")
	link := strings.TrimSpace(s.erasmus("link", "ANNA@example.org", "--url", s.url.String()))
	scanner, anna := s.visitor(), s.visitor()
	scanned := scanner.get(link).is(200, "signs you in as anna@example.org")
	action, form := anna.get(link).form("Sign in")
	cookie := anna.send("POST", action, formType, strings.NewReader(form.Encode())).is(303).header.Get("Set-Cookie")
	scanned.press("Sign in").is(403, "has been used, or has expired")
	if scanner.isSignedIn() || !anna.isSignedIn() || !strings.Contains(cookie, "HttpOnly; SameSite=Lax") {
		t.Errorf("the scanner is in: %t; Anna is in: %t; cookie %s", scanner.isSignedIn(), anna.isSignedIn(), cookie)
	}

	session := anna.client.Jar.Cookies(s.url)[0]
	stored := s.query("SELECT string_agg(encode(hash, 'escape') || t::text, '') FROM erasmus.tokens t") + s.log.String()
	if strings.Contains(stored, session.Value) || strings.Contains(stored, form.Get("token")) {
		t.Errorf("a token is stored or logged as it is: %s", stored)
	}
	scanner.get("/signin/link?token=" + session.Value).is(403)
	anna.get("/office").press("Sign out").is(303, "You are signed out.")
	if anna.client.Jar.SetCookies(s.url, []*http.Cookie{session}); anna.isSignedIn() {
		t.Error("the session outlives signing out")
	}
}

func TestLinksAndSessionsExpire(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	v, link := s.signIn("a@example.org", manager), s.link("a@example.org", manager)
	s.exec("UPDATE erasmus.tokens SET expires_at = expires_at - interval '15 minutes'")
	if s.visitor().get(link).is(403); !v.isSignedIn() {
		t.Error("the session has ended early")
	}
	s.exec("UPDATE erasmus.tokens SET expires_at = expires_at - interval '12 hours'")
	v.post("/office/new/examples", nil).is(403, "not signed in, so nothing was stored")
	newSiteOn(t, s.databaseURL)
	eventually(t, "a server has swept them",
		func() bool { return s.query("SELECT count(*) FROM erasmus.tokens") == "0" })
}

func TestTheOwnersLinkWorksOnItsServerOnly(t *testing.T) {
	t.Parallel()
	owned := func(c *web.Config) { c.Owner = "maria" }
	first := newSite(t, owned)
	v := first.visitor()
	v.get(first.server.OwnerLink(false)).press("Sign in").is(303, "Start your first call", "maria")
	for _, other := range []*site{newSiteOn(t, first.databaseURL, owned), newSiteOn(t, first.databaseURL)} {
		other.visitor().get(strings.Replace(first.server.OwnerLink(false), first.url.Host, other.url.Host, 1)).is(403)
		other.visitor().post("/signin/link", url.Values{"token": {""}}).is(403)
		w, cookie := other.visitor(), v.client.Jar.Cookies(first.url)[0]
		cookie.Name = strings.Replace(cookie.Name, first.url.Port(), other.url.Port(), 1)
		if w.client.Jar.SetCookies(other.url, []*http.Cookie{cookie}); w.isSignedIn() {
			t.Error("the owner's session works on another server")
		}
	}
}

// startProvider runs an OpenID provider, which fails the requests that answers does not let through.
func startProvider(t *testing.T, answers func(*http.Request) bool) *mockoidc.MockOIDC {
	t.Helper()
	provider, err := mockoidc.NewServer(nil)
	must(t, err)
	must(t, provider.AddMiddleware(func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if answers(r) {
				next.ServeHTTP(w, r)
			} else {
				w.WriteHeader(http.StatusBadGateway)
			}
		})
	}))
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must(t, err)
	must(t, provider.Start(listener, nil))
	t.Cleanup(func() { must(t, provider.Shutdown()) })
	return provider
}

func TestHowTheProviderTakesOurSecretIsFoundOutOnce(t *testing.T) {
	t.Parallel()
	var exchanges atomic.Int32
	provider := startProvider(t, func(r *http.Request) bool { // it offers two ways, and takes only the second
		if r.URL.Path == mockoidc.TokenEndpoint {
			exchanges.Add(1)
		}
		return true
	})
	s := newSite(t, func(c *web.Config) {
		c.SSO = sso.Config{Issuer: provider.Issuer(), ClientID: provider.ClientID, ClientSecret: provider.ClientSecret}
	})
	s.link("anna@example.org", manager)
	for _, want := range []int32{2, 1} {
		provider.QueueUser(&mockoidc.MockUser{Subject: "1", Email: "anna@example.org", EmailVerified: true})
		v := s.visitor()
		v.get("/").click("Sign in with your university")
		if got := exchanges.Swap(0); got != want || !v.isSignedIn() {
			t.Errorf("signed in: %t, with the code sent %d times, want %d", v.isSignedIn(), got, want)
		}
	}
}

func TestOpenIDConnect(t *testing.T) {
	t.Parallel()
	verified := mockoidc.MockUser{Subject: "1", Email: "Anna@example.org", EmailVerified: true}
	change := func(name, value string) func(*url.URL) {
		return func(u *url.URL) {
			query := u.Query()
			query.Set(name, value)
			u.RawQuery = query.Encode()
		}
	}
	tests := map[string]struct {
		user                mockoidc.MockUser
		domains             []string
		going, coming       func(*url.URL) // on the way to the provider, and back
		expired, newBrowser bool
		infoFails           bool
		refusal             string
	}{
		"verified": {user: verified},
		"listed domain": {user: mockoidc.MockUser{Subject: "1", Email: "anna@example.org"},
			domains: []string{"Example.org"}},
		"wrong state": {user: verified, coming: change("state", "other"), refusal: "begun in another browser"},
		"other browser": {user: verified, newBrowser: true, coming: change("state", ""),
			refusal: "begun in another browser"},
		"wrong nonce": {user: verified, going: change("nonce", "other"), refusal: "is not valid"},
		"wrong verifier": {
			user: verified, going: change("code_challenge", "other"), refusal: "did not answer as it should",
		},
		"expired token": {user: verified, expired: true, refusal: "is not valid"},
		"denied": {user: verified, coming: change("error", "access_denied"),
			refusal: "did not let you through"},
		"no address": {user: mockoidc.MockUser{Subject: "1", EmailVerified: true},
			refusal: "did not tell us your e-mail"},
		"unverified": {user: mockoidc.MockUser{Subject: "1", Email: "anna@example.org"},
			refusal: "has not verified"},
		"listed domain without the user's info": {
			user: mockoidc.MockUser{Subject: "1", Email: "anna@example.org"}, domains: []string{"example.org"},
			infoFails: true,
		},
		"unverified without the user's info": {
			user: mockoidc.MockUser{Subject: "1", Email: "anna@example.org"}, infoFails: true,
			refusal: "did not answer as it should",
		},
		"similar domain": {
			user: mockoidc.MockUser{Subject: "1", Email: "anna@example.org"}, domains: []string{"ample.org"},
			refusal: "has not verified",
		},
	}
	databaseURL := newSite(t).databaseURL
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			provider := startProvider(t, func(r *http.Request) bool {
				return !test.infoFails || r.URL.Path != mockoidc.UserinfoEndpoint
			})
			provider.QueueUser(&test.user)
			if test.expired {
				provider.AccessTTL = -time.Minute
			}
			s := newSiteOn(t, databaseURL, func(c *web.Config) {
				c.SSO = sso.Config{
					Issuer: provider.Issuer(), ClientID: provider.ClientID, ClientSecret: provider.ClientSecret,
					Domains: test.domains,
				}
			})
			s.link("anna@example.org", manager)

			v := s.visitor()
			next := valueOf(v.get("/").withText("a", "Sign in with your university"), "href")
			for _, tamper := range []func(*url.URL){test.going, test.coming} {
				location, err := url.Parse(v.send("GET", next, "", nil).header.Get("Location"))
				must(t, err)
				if tamper != nil {
					tamper(location)
				}
				next = location.String()
			}
			if test.newBrowser {
				v = s.visitor()
			}
			p := v.get(next)
			if v.isSignedIn() != (test.refusal == "") || !strings.Contains(p.body, test.refusal) {
				t.Errorf("signed in: %t, want the refusal %q:\n%s\n%s", v.isSignedIn(), test.refusal, p.body,
					s.log.String())
			}
			exchanges := strings.Count(s.log.String(), "refused the code")
			if again := v.get(next); test.refusal == "" && again.url.Path != "/office" ||
				strings.Count(s.log.String(), "refused the code") != exchanges {
				t.Errorf("reloading leads to %s, status %d:\n%s", again.url, again.status, s.log.String())
			}
			code := p.url.Query().Get("code")
			if log := s.log.String(); strings.Contains(log, provider.ClientSecret) || code != "" &&
				strings.Contains(log, code) {
				t.Errorf("the log has a secret:\n%s", log)
			}
		})
	}
}

func TestTheProxysHeadersCountOnlyFromTheProxy(t *testing.T) {
	t.Parallel()
	for proxy, isBelieved := range map[string]bool{"127.0.0.1/32": true, "127.0.0.2/32": false, "10.0.0.0/8": false} {
		s := newSite(t, func(c *web.Config) {
			c.Proxies, c.ProxyHeader = []netip.Prefix{netip.MustParsePrefix(proxy)}, "X-Remote-Email"
		})
		s.link("anna@example.org", manager)
		v := s.visitor()
		v.header.Set("X-Remote-Email", "Anna@example.org")
		v.header.Set("X-Forwarded-For", "10.0.0.1, 127.0.0.2, 192.0.2.7")
		if v.isSignedIn() != isBelieved {
			t.Errorf("with the proxy at %s, signed in: %t", proxy, !isBelieved)
		}
		if v.header.Add("X-Remote-Email", "anna@example.org"); v.isSignedIn() {
			t.Errorf("with the proxy at %s, a header that came twice counts", proxy)
		}
		s.stop()
		if client := map[bool]string{true: "192.0.2.7",
			false: "127.0.0.1"}[isBelieved]; !strings.Contains(s.log.String(), "client="+client) {
			t.Errorf("with the proxy at %s, the client is not %s:\n%s", proxy, client, s.log.String())
		}
	}
}

func TestTheOwnersSessionAndTheBrowsersLinkEnd(t *testing.T) {
	t.Parallel()
	s := newSite(t, func(c *web.Config) { c.Owner = "maria" })
	v, link := s.visitor(), s.server.OwnerLink(true)
	home := v.get(link).press("Sign in").is(303, "Start your first call")
	session := v.client.Jar.Cookies(s.url)
	home.press("Sign out")
	if v.client.Jar.SetCookies(s.url, session); v.isSignedIn() {
		t.Error("the session outlives signing out")
	}
	v.get(link).is(403, "has been used")
}
