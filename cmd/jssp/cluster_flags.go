package main

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/jssp/jssp/cluster"
)

// clusterFlags say how to reach a NATS server. Their names and variables are those of the nats command.
type clusterFlags struct {
	url                                string
	user, password, token, creds, nkey string
	cert, key, ca                      string
	domain, inboxPrefix                string
	tlsFirst                           bool
}

type connectionFlag struct {
	value                 *string
	name, variable, usage string // Not every flag has a variable.
}

func (f *clusterFlags) list() []connectionFlag {
	return []connectionFlag{
		{&f.user, "user", "NATS_USER", "log in to the cluster with this `name`, or without a password this token"},
		{&f.password, "password", "NATS_PASSWORD", "the user's `password`"},
		{&f.token, "token", "NATS_TOKEN", "log in with this `token`"},
		{&f.creds, "creds", "NATS_CREDS", "log in with this credentials `file`"},
		{&f.nkey, "nkey", "NATS_NKEY", "log in with the NKey seed in this `file`"},
		{&f.cert, "tlscert", "NATS_CERT", "present the TLS certificate in this `file`"},
		{&f.key, "tlskey", "NATS_KEY", "the `file` with that certificate's key"},
		{&f.ca, "tlsca", "NATS_CA", "trust the TLS authorities in this `file`"},
		{&f.domain, "js-domain", "", "use the JetStream of this `domain`"},
		{&f.inboxPrefix, "inbox-prefix", "", "take answers on subjects with this `prefix`, and not _INBOX"},
	}
}

// register does not make the variables the flags' defaults, which the help would print.
func (f *clusterFlags) register(cmd *cobra.Command, usage string) {
	cmd.Flags().StringVar(&f.url, "cluster", "", usage)
	for _, flag := range f.list() {
		if flag.variable != "" {
			flag.usage += " (or $" + flag.variable + ")"
		}
		cmd.Flags().StringVar(flag.value, flag.name, "", flag.usage)
	}
	cmd.Flags().BoolVar(&f.tlsFirst, "tlsfirst", false, "begin with TLS, before the server's greeting")
}

// connect returns nil, whose Close does nothing, where no cluster is asked for.
func (f *clusterFlags) connect(cmd *cobra.Command) (*cluster.Client, error) {
	if !cmd.Flags().Changed("cluster") {
		for _, flag := range append(f.list(), connectionFlag{name: "tlsfirst"}) {
			if cmd.Flags().Changed(flag.name) {
				return nil, usagef("--%s needs --cluster", flag.name)
			}
		}
		return nil, nil
	}
	options, err := f.options(cmd)
	if err != nil {
		return nil, err
	}
	return cluster.Connect(cmd.Context(), f.url, options...)
}

func (f *clusterFlags) options(cmd *cobra.Command) ([]cluster.Option, error) {
	for _, flag := range f.list() {
		if !cmd.Flags().Changed(flag.name) {
			*flag.value = os.Getenv(flag.variable)
		}
	}
	switch {
	case f.password != "" && f.user == "":
		return nil, usagef("a password needs --user")
	case (f.cert == "") != (f.key == ""):
		return nil, usagef("--tlscert and --tlskey need each other")
	}
	options := []cluster.Option{cluster.WithLog(func(message string) { say(cmd.ErrOrStderr(), "cluster: %s", message) })}
	if f.user != "" {
		options = append(options, cluster.WithUser(f.user, f.password))
	}
	if f.token != "" {
		options = append(options, cluster.WithToken(f.token))
	}
	if f.creds != "" {
		options = append(options, cluster.WithCredentials(f.creds))
	}
	if f.nkey != "" {
		options = append(options, cluster.WithNKey(f.nkey))
	}
	if f.domain != "" {
		options = append(options, cluster.WithDomain(f.domain))
	}
	if f.inboxPrefix != "" {
		options = append(options, cluster.WithInboxPrefix(f.inboxPrefix))
	}
	if f.tlsFirst {
		options = append(options, cluster.WithTLSFirst())
	}
	if cmp.Or(f.cert, f.ca) == "" {
		return options, nil
	}
	config, err := f.tlsConfig()
	return append(options, cluster.WithTLS(config)), err
}

func (f *clusterFlags) tlsConfig() (*tls.Config, error) {
	config := new(tls.Config)
	if f.cert != "" {
		pair, err := tls.LoadX509KeyPair(f.cert, f.key)
		if err != nil {
			return nil, fmt.Errorf("--tlscert and --tlskey: %w", err)
		}
		config.Certificates = []tls.Certificate{pair}
	}
	if f.ca != "" {
		authorities, err := os.ReadFile(f.ca)
		if err != nil {
			return nil, fmt.Errorf("--tlsca: %w", err)
		}
		if config.RootCAs = x509.NewCertPool(); !config.RootCAs.AppendCertsFromPEM(authorities) {
			return nil, fmt.Errorf("--tlsca: %s holds no certificate in PEM", f.ca)
		}
	}
	return config, nil
}
