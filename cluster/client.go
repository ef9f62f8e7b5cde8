package cluster

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/search"
)

// A Client is a program's connection to a cluster. It is a [search.Cluster], and serves any number of searches at once.
type Client struct {
	link   *link
	roster *roster
	tally  tally
	cores  chan struct{} // holds a token for each call of Solve that runs locally
	stop   context.CancelFunc
	wg     sync.WaitGroup
}

// Connect connects to the NATS server at a URL such as nats://host:4222, or to one of several with commas
// between them, and finds the workers. It fails at once if it cannot; a connection that is lost later mends itself.
// The context only limits this call.
func Connect(ctx context.Context, url string, options ...Option) (*Client, error) {
	config, err := configure(options)
	if err != nil {
		return nil, err
	}
	if config.workers > 0 || len(config.solvers) > 0 {
		return nil, errors.New("WithWorkers and WithSolvers are options of Serve")
	}
	l, err := dial(ctx, url, config)
	if err != nil {
		return nil, err
	}
	c := &Client{link: l, roster: newRoster(), cores: make(chan struct{}, runtime.GOMAXPROCS(0))}
	l.conn.SetDisconnectErrHandler(func(*nats.Conn, error) { c.roster.expire(time.Now()) })
	if err := l.start(ctx, c.callRoll); err != nil {
		l.conn.Close()
		return nil, err
	}
	life, stop := context.WithCancel(context.Background())
	c.stop = stop
	c.wg.Go(func() {
		for ; life.Err() == nil; pause(life, beat) {
			c.roster.expire(time.Now().Add(-absence))
		}
	})
	return c, nil
}

// callRoll spares the first search a beat without its workers. Those that answer late join it as usual.
func (c *Client) callRoll(ctx context.Context) error {
	if _, err := c.link.conn.Subscribe(announceSubject, c.hear); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, absence)
	defer cancel()
	if first, err := c.link.conn.RequestWithContext(ctx, rollSubject, marshal(announcement{})); err == nil {
		c.hear(first)
		pause(ctx, beat/5)
	}
	return nil
}

func (c *Client) hear(msg *nats.Msg) {
	a, err := unmarshal[announcement](msg.Data)
	if err != nil {
		c.link.warn("a worker is ignored: %v", err)
		return
	}
	c.roster.note(a)
}

// Workers returns how many tasks the cluster can run at once just now.
func (c *Client) Workers() int {
	if !c.connected() {
		return 0
	}
	workers, _ := c.roster.count()
	return workers
}

func (c *Client) connected() bool { return c != nil && c.link != nil && c.link.conn.IsConnected() }

// Open begins one search's use of the cluster. It is for [search.Solve] to call.
func (c *Client) Open(in *instance.Instance) (search.Session, error) {
	switch {
	case c == nil || c.link == nil || c.link.conn.IsClosed():
		return nil, errors.New("the cluster's client is nil or closed")
	case in == nil:
		return nil, errors.New("the instance is nil")
	}
	return newSession(c, in)
}

// Solve has one worker make a whole search, by [search.Delegate]. It suits the Solve of a study in
// package benchmarks. What the cluster cannot do runs locally with one worker, at most one search for each core,
// and [search.Result.Warning] then says why.
func (c *Client) Solve(ctx context.Context, in *instance.Instance, solver search.Solver, settings search.Settings) (*search.Result, error) {
	if c == nil || c.link == nil || ctx == nil {
		return nil, errors.New("the cluster's client or the context is nil")
	}
	settings.Cluster = c
	result, obstacle := search.Delegate(ctx, in, solver, settings)
	if obstacle == nil {
		return result, nil
	}
	select {
	case c.cores <- struct{}{}:
		defer func() { <-c.cores }()
	case <-ctx.Done():
	}
	settings.Cluster, settings.Workers = nil, 1
	result, err := search.Solve(ctx, in, solver, settings)
	if err != nil {
		return nil, err
	}
	result.Warning = strings.TrimSpace(fmt.Sprintf("the search ran on this machine: %v\n%s", obstacle, result.Warning))
	return result, nil
}

// Close ends the connection. Searches that still use it go on locally.
func (c *Client) Close() {
	if c == nil || c.link == nil {
		return
	}
	c.stop()
	c.link.conn.Close()
	c.wg.Wait()
}
