package cluster

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/jssp/jssp/instance"
)

const (
	streamName = "JSSP_TASKS"
	bucketName = "jssp"
	// queueLife is how long a queue and its tasks outlast its last worker.
	queueLife = time.Minute
	// objectLife is how long an object lasts. A search puts its instance back if a late worker asks for it.
	objectLife = 5 * time.Minute
)

// openQueue creates on the server whatever is missing for workers to take tasks from a queue.
func (l *link) openQueue(ctx context.Context, queue string) (jetstream.Consumer, error) {
	if _, err := l.js.CreateOrUpdateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: bucketName, TTL: objectLife}); err != nil {
		return nil, err
	}
	// A limit on age would take away a long task that may yet need delivering again.
	// Interest keeps a task until it is done, or its queue has expired.
	stream, err := l.js.CreateOrUpdateStream(ctx, jetstream.StreamConfig{
		Name: streamName, Subjects: []string{taskSubject("*", "*")}, Retention: jetstream.InterestPolicy, Storage: jetstream.MemoryStorage,
	})
	if err != nil {
		return nil, err
	}
	return stream.CreateOrUpdateConsumer(ctx, jetstream.ConsumerConfig{
		Durable: queue, FilterSubject: taskSubject(queue, "*"), AckPolicy: jetstream.AckExplicitPolicy,
		AckWait: redelivery, MaxAckPending: -1, InactiveThreshold: queueLife,
	})
}

// A parcel is data within a message or, where that could make the message too long, in the object store.
type parcel struct {
	Data []byte `json:"data,omitzero"`
	// Object follows the search's ID in the object's name.
	Object string `json:"object,omitzero"`
}

func (p parcel) empty() bool { return len(p.Data) == 0 && p.Object == "" }

func (l *link) pack(ctx context.Context, search string, data []byte) (parcel, error) {
	if int64(len(data)) <= l.conn.MaxPayload()/4 {
		return parcel{Data: data}, nil
	}
	p := parcel{Object: newID()}
	return p, l.put(ctx, search+p.Object, data)
}

func (l *link) unpack(ctx context.Context, search string, p parcel) ([]byte, error) {
	if p.Object == "" {
		return p.Data, nil
	}
	return l.get(ctx, search+p.Object)
}

func (l *link) put(ctx context.Context, name string, data []byte) error {
	ctx, cancel := context.WithTimeout(ctx, objectLife)
	defer cancel()
	bucket, err := l.bucket(ctx)
	if err == nil {
		_, err = bucket.PutBytes(ctx, name, data)
	}
	return err
}

func (l *link) get(ctx context.Context, name string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, objectLife)
	defer cancel()
	bucket, err := l.bucket(ctx)
	if err != nil {
		return nil, err
	}
	return bucket.GetBytes(ctx, name)
}

func (l *link) bucket(ctx context.Context) (jetstream.ObjectStore, error) {
	ctx, cancel := context.WithTimeout(ctx, apiTimeout)
	defer cancel()
	return l.js.ObjectStore(ctx, bucketName)
}

// discard deletes a parcel's object, if it has one.
func (l *link) discard(search string, p parcel) {
	if p.Object != "" {
		l.delete(search + p.Object)
	}
}

// delete gives up soon, since the object will expire anyway.
func (l *link) delete(name string) {
	ctx, cancel := context.WithTimeout(context.Background(), lastCall)
	defer cancel()
	if bucket, err := l.bucket(ctx); err == nil {
		_ = bucket.Delete(ctx, name)
	}
}

// purge gives up soon, since workers drop the tasks of a search that does not answer.
func (l *link) purge(search string) {
	ctx, cancel := context.WithTimeout(context.Background(), lastCall)
	defer cancel()
	if stream, err := l.js.Stream(ctx, streamName); err == nil {
		_ = stream.Purge(ctx, jetstream.WithPurgeSubject(taskSubject("*", search)))
	}
}

// storeShop puts a search's instance into the object store as a gzipped shop file, unless it is there.
func (l *link) storeShop(ctx context.Context, search string, in *instance.Instance) error {
	bucket, err := l.bucket(ctx)
	if err != nil {
		return err
	}
	if _, err := bucket.GetInfo(ctx, search); !errors.Is(err, jetstream.ErrObjectNotFound) {
		return err
	}
	if len(in.Terms()) > 0 && in.Objective() != "" {
		// No file can hold an objective that names such a term, and each task brings its own.
		shop := in.Shop()
		shop.Objective = ""
		if in, err = instance.New(shop); err != nil {
			return err
		}
	}
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed) // The level is valid.
	if err := errors.Join(instance.Write(w, in, instance.FormatShop), w.Close()); err != nil {
		return err
	}
	return l.put(ctx, search, packed.Bytes())
}

// fetchShop asks a search to store its instance, and reads it.
func (l *link) fetchShop(ctx context.Context, search string) (*instance.Instance, error) {
	msg, err := l.requestShop(ctx, search)
	if err != nil {
		return nil, err
	}
	answer, err := unmarshal[receipt](msg.Data)
	if err != nil {
		return nil, err
	}
	if answer.Failure != "" {
		return nil, errors.New(answer.Failure)
	}
	data, err := l.get(ctx, search)
	if err != nil {
		return nil, err
	}
	return instance.Read(bytes.NewReader(data), instance.WithFormat(instance.FormatShop))
}

// requestShop asks until it is answered, since a request is lost with the connection.
func (l *link) requestShop(ctx context.Context, search string) (*nats.Msg, error) {
	for {
		attempt, cancel := context.WithTimeout(ctx, apiTimeout)
		msg, err := l.conn.RequestWithContext(attempt, shopSubject(search), marshal(receipt{}))
		if cancel(); ctx.Err() != nil || !errors.Is(err, context.DeadlineExceeded) {
			return msg, err
		}
	}
}
