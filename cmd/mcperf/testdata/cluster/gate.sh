# A solver that does what GLPK does, except that its call number $STALL_AT never ends. That call leaves
# the ids of its worker, of itself and of its job in files, so that a test can stop a task midway.
call=1
until mkdir "$WORK/call$call" 2>/dev/null; do call=$((call + 1)); done
if [ "$call" = "$STALL_AT" ]; then
  echo $PPID >"$WORK/worker.pid"
  echo $$ >"$WORK/solver.pid"
  echo "$SLURM_JOB_ID" >"$WORK/job.id"
  : >"$WORK/stalled"
  exec sleep 100
fi
exec glpsol --freemps "$1" -w "$2"
