# Floating bodies find their draught, and contact keeps bodies apart.
source [file dirname [info script]]/../../lib/flume.tcl

proc start {} { wipe; model basic -ndm 2 -ndf 3 }

foreach {name options} {moving {} background -background} {
    start
    crate 1 0.3 0.33 0.4 0.2 48
    flood 1 0.04 box 0 0 1 0.4 -tank 0.7 -dry 0.5 0.4 {*}$options
    verify "$name: the crate holds no water" [fluidVolume] [expr {0.4 - 0.4 * 0.07}] 1.5%
    hydrostatic
    verify "$name: the clock stood still" [getTime] 0 0
    set keel [expr {0.33 + ([nodeDisp 11 2] + [nodeDisp 12 2]) / 2}]
    verify "$name: draught" [expr {[gauge surface 0.15 0] - $keel}] 0.12 2%
    verify "$name: buoyancy" [lindex [gauge force -nodeRange 11 14] 1] [expr {48 * 9.81}] 1%
}

# Away from the water, a crate slides on the floor: s = v^2 / (2 mu g).
proc slide {height mass mu steps dt} {
    start
    crate 1 1.0 0 0.3 $height $mass
    foreach node {11 12 13 14} { setNodeVel $node 1 2.0 }
    tank 1 box 0 0 3 1
    flood 2 0.05 box -1 0 -0.8 0.1 -tank 0.2
    contact -friction $mu
    analysis Flow
    analyze $steps $dt
}
slide 0.1 10 0.4 100 0.008
verify "sliding distance" [nodeDisp 11 1] [expr {4 / (2 * 0.4 * 9.81)}] 3%
verify "it stays on the floor" [nodeDisp 11 2] 0 1e-5
verify "the floor bears its weight" [lindex [gauge force -mesh 1] 1] -98.1 1%

# So does a square one, though friction puts nine tenths of its weight on its nose.
slide 0.3 9 0.8 150 0.002
verify "sliding near the point of tipping" [nodeDisp 11 1] [expr {4 / (2 * 0.8 * 9.81)}] 2%

# Pushed by a fifth of its weight, it moves only if mu is below 0.2.
proc pushed {mu} {
    start
    crate 1 1.0 0 0.3 0.1 10
    pattern Plain 2 Constant { foreach node {11 12 13 14} { load $node [expr {0.2 * 98.1 / 4}] 0 0 } }
    tank 1 box 0 0 3 1
    flood 2 0.05 box -1 0 -0.8 0.1 -tank 0.2
    contact -friction $mu
    analysis Flow
    analyze 50 0.004
    nodeDisp 11 1
}
verify "friction holds it" [pushed 0.21] 0 1e-6
verify "or lets it go" [pushed 0.1] [expr {0.1 * 9.81 * 0.2**2 / 2}] 3%

# By Newton's law, the slide of a crate that is pushed by F changes by t^2 / (2 m) for a unit of F.
# Gravity presses it down, so it changes by mu t^2 / (2 m) for a unit of lift.
start
crate 1 1.0 0 0.3 0.1 10
pattern Plain 2 Constant { foreach node {11 12 13 14} { load $node 6 0 0 } }
tank 1 box 0 0 3 1
flood 2 0.05 box -1 0 -0.8 0.1 -tank 0.2
contact -friction 0.1
parameter 1 loadPattern 2 loadAtNode 11 1
parameter 2 loadPattern 2 loadAtNode 11 2
sensitivityAlgorithm -computeAtEachStep
analysis Flow
analyze 50 0.004
verify "a slide by its push" [sensNodeDisp 11 1 1] [expr {0.2**2 / 20}] 3%
verify "a slide by its lift" [sensNodeDisp 11 1 2] [expr {0.1 * 0.2**2 / 20}] 3%

# A crate at 1 m/s strikes a massless cantilever, which takes all its energy: u = v sqrt(m / k).
proc strike {E} {
    start
    crate 1 0.6 0.9 0.3 0.2 10
    remove loadPattern 1
    foreach node {11 12 13 14} { setNodeVel $node 1 1.0; fix $node 0 1 0 }
    node 1 1.0 0; node 2 0.98 1.0
    fix 1 1 1 1
    geomTransf Linear 2
    element elasticBeamColumn 1 1 2 1 $E 1e-5 2
    flood 2 0.05 box -1 0 -0.8 0.1 -tank 0.2
    parameter 1 element 1 E
    sensitivityAlgorithm -computeAtEachStep
    analysis Flow
    analyze 70 0.001
    analyze 215 0.0001
    nodeDisp 2 1
}
set more [strike 3.00003e9]
set less [strike 2.99997e9]
verify "impact" [strike 3e9] [expr {sqrt(10 / 9e4)}] 2%
verify "impact by stiffness" [sensNodeDisp 2 1 1] [expr {($more - $less) / 6e4}] 0.01%
start
crate 1 0.6 0.9 0.3 0.2 10
flood 2 0.05 box -1 0 -0.8 0.1 -tank 0.2
tank 3 polygon 0 0.5 2 0.5
analysis Flow
analyze 1 0.8
verify "a dropped crate ends on the deck" [nodeDisp 11 2] -0.395 1e-3
contact off
analyze 1 0.3
verify "without contact it falls through" [expr {[nodeDisp 11 2] < -0.7}] 1 0
