package placement

// WithShardSize lets a tiny scenario have several shards.
func (r *Rules) WithShardSize(size int) *Rules {
	r.shards = split(r.scenario, size)
	return r
}
