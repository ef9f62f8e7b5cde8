package cluster

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nkeys"

	"github.com/jssp/jssp/internal/testing/shoptest"
)

// underAnOperator makes a server admit only the users of an account, which has JetStream.
func underAnOperator(account nkeys.KeyPair) func(*server.Options) {
	return func(o *server.Options) {
		operator, system, resolver := shoptest.Must(nkeys.CreateOperator()), shoptest.Must(nkeys.CreateAccount()), new(server.MemAccResolver)
		claims := jwt.NewAccountClaims(shoptest.Must(account.PublicKey()))
		claims.Limits.JetStreamLimits = jwt.JetStreamLimits{MemoryStorage: jwt.NoLimit, DiskStorage: jwt.NoLimit, Streams: jwt.NoLimit, Consumer: jwt.NoLimit}
		for _, c := range []*jwt.AccountClaims{claims, jwt.NewAccountClaims(shoptest.Must(system.PublicKey()))} {
			_ = resolver.Store(c.Subject, shoptest.Must(c.Encode(operator))) // It cannot fail.
		}
		o.TrustedOperators = []*jwt.OperatorClaims{jwt.NewOperatorClaims(shoptest.Must(operator.PublicKey()))}
		o.AccountResolver, o.SystemAccount, o.AuthTimeout = resolver, shoptest.Must(system.PublicKey()), 60
	}
}

func TestCredentials(t *testing.T) {
	account, user, stranger := shoptest.Must(nkeys.CreateAccount()), shoptest.Must(nkeys.CreateUser()), shoptest.Must(nkeys.CreateUser())
	b := newTestbed(t, underAnOperator(account))
	claims, seed := jwt.NewUserClaims(shoptest.Must(user.PublicKey())), string(shoptest.Must(user.Seed()))
	token, foreign := shoptest.Must(claims.Encode(account)), shoptest.Must(claims.Encode(shoptest.Must(nkeys.CreateAccount())))
	claims.Expires = 1
	expired := shoptest.Must(claims.Encode(account))
	right := string(shoptest.Must(jwt.FormatUserConfig(token, []byte(seed))))
	inFile := func(contents string) Option {
		path := filepath.Join(t.TempDir(), "user.creds")
		if err := os.WriteFile(path, []byte(contents), 0o600); err != nil {
			t.Fatal(err)
		}
		return WithCredentials(path)
	}

	const violation = "Authorization Violation"
	wantRefusal(t, violation, b.url())
	wantRefusal(t, violation, b.url(), inFile(strings.Replace(right, token, foreign, 1)))
	wantRefusal(t, violation, b.url(), inFile(strings.Replace(right, token, expired, 1)))
	wantRefusal(t, violation, b.url(), inFile(strings.Replace(right, seed, string(shoptest.Must(stranger.Seed())), 1)))
	wantRefusal(t, "cannot connect", b.url(), inFile(strings.Replace(right, seed, seed[:len(seed)-1], 1)))
	wantRefusal(t, "seed", b.url(), inFile(token))
	for _, misplaced := range []Option{WithCredentials(right), WithNKey(seed)} {
		wantRefusal(t, "path of a file", b.url(), misplaced)
	}

	b.wantAdmission(b.url(), inFile(right))
}
