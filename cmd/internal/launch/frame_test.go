package launch

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// framed returns a greeting and random messages of awkward sizes, and their lines.
func framed(t *testing.T) (sent [][]byte, lines []string) {
	random := rand.NewChaCha8([32]byte{})
	var text strings.Builder
	w := &frameWriter{marker: fromWorker, w: &text}
	kind := hello
	for _, size := range []int{40, 0, 1, mostPayload - 1, mostPayload, mostPayload + 1, 5 * mostPayload} {
		payload := make([]byte, size)
		random.Read(payload)
		if err := w.write(kind, payload); err != nil {
			t.Fatal(err)
		}
		sent, kind = append(sent, payload), data
	}
	return sent, slices.Collect(strings.Lines(text.String()))
}

func received(text string) (messages [][]byte, err error) {
	for r := newFrameReader(strings.NewReader(text), fromWorker, io.Discard); ; {
		m, err := r.read()
		if err != nil {
			return messages, err
		}
		messages = append(messages, m.payload)
	}
}

func TestFramesSurviveWhatLaunchersAdd(t *testing.T) {
	sent, lines := framed(t)
	text := strings.Join(lines, "")
	for name, changed := range map[string]string{
		"nothing":           text,
		"a banner":          "Welcome to mcperf<3\n\x00\xff\nno newline" + text,
		"an endless banner": strings.Repeat("x", 3*longestLine) + "\n" + text,
		"labels":            "0: " + strings.Join(lines, "0: "),
		"a terminal":        strings.ReplaceAll(text, "\n", "\r\n"+toWorker+"ZWNobw==\r\n"),
		"messages":          strings.Join(lines, "srun: still here\n"),
	} {
		if got, err := received(changed); err != io.EOF || !slices.EqualFunc(got, sent, bytes.Equal) {
			t.Errorf("%s: %d of %d messages, then %v", name, len(got), len(sent), err)
		}
	}
	if longest := len(slices.MaxFunc(lines, func(a, b string) int { return len(a) - len(b) })); longest > 1000 {
		t.Errorf("a line has %d bytes", longest)
	}
}

func TestDamageNeverPassesForAMessage(t *testing.T) {
	sent, lines := framed(t)
	text := strings.Join(lines, "")
	var damaged []string
	for at := range lines {
		damaged = append(damaged, strings.Join(slices.Delete(slices.Clone(lines), at, at+1), ""))
	}
	for at := 0; at < len(text); at += 7 {
		damaged = append(damaged, text[:at], text[:at]+text[at+1:], text[:at]+"A"+text[at:])
	}
	for _, text := range damaged {
		if got, _ := received(text); len(got) > len(sent) || !slices.EqualFunc(got, sent[:len(got)], bytes.Equal) {
			t.Fatalf("other messages came of\n%s", text)
		}
	}
	if _, err := received(lines[0] + text); !errors.Is(err, errDoubled) {
		t.Errorf("two workers on one stream give %v", err)
	}
}
