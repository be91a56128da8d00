# The storage-constrained class in GNU MathProg, for the compile benchmark. It
# covers one QoS goal per node, and storage and creation priced by the object.
# It makes mcperf's main reductions, so that the two files are of a like size.

set Nodes;
set Servers within Nodes;
set Origins within Nodes;
param objects integer;
param intervals integer;
param warmup integer;
param hours;
param latency{Nodes, Nodes} default Infinity;
param threshold;
param target;
param storagePrice{Servers};
param createPrice{Servers};

set Objects := 0 .. objects - 1;
set Time := 0 .. intervals - 1;
set Counted := warmup .. intervals - 1;
param reads{Nodes, Time, Objects} default 0;

# An origin serves the other nodes in time, whatever is stored.
set Far := {n in Nodes: forall{o in Origins} latency[n,o] > threshold};
set Near{n in Far} := {m in Servers: latency[n,m] <= threshold};
set Cells := {n in Far, i in Counted, k in Objects: reads[n,i,k] > 0};

# A copy can exist from the object's first access, and is of use until the last
# read that it could serve.
param first{Objects} default intervals;
param lastRead{n in Far, k in Objects} := max{i in Time} if i >= warmup and reads[n,i,k] > 0 then i else -1;
param last{m in Servers, k in Objects} := max{n in Nodes} if n in Far and latency[n,m] <= threshold then lastRead[n,k] else -1;
set Stores := {m in Servers, k in Objects, i in first[k] .. last[m,k]};

var store{Stores} >= 0, <= 1;
var create{(m,k,i) in Stores: i > first[k]} >= 0, <= 1;
var covered{Cells} >= 0, <= 1;
var capacity >= 0;

minimize cost:
    sum{m in Servers} storagePrice[m] * hours * intervals * capacity
  + sum{(m,k,i) in Stores} createPrice[m] * (if i > first[k] then create[m,k,i] else store[m,k,i]);

s.t. creation{(m,k,i) in Stores: i > first[k]}: store[m,k,i] - store[m,k,i-1] <= create[m,k,i];

s.t. cover{(n,i,k) in Cells}: covered[n,i,k] <= sum{m in Near[n]} store[m,k,i];

s.t. qos{n in Far}:
  sum{i in Counted, k in Objects: reads[n,i,k] > 0} reads[n,i,k] * covered[n,i,k]
    >= ceil((target - 1e-9) / 100 * sum{i in Counted, k in Objects} reads[n,i,k]);

s.t. load{m in Servers, i in Time}: sum{k in Objects: first[k] <= i and i <= last[m,k]} store[m,k,i] <= capacity;

end;
