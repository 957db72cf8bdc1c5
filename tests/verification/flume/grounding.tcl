# Bodies that land on the floor, leave it, and are swept along it.
source [file dirname [info script]]/../../lib/program.tcl
source [file dirname [info script]]/../../lib/flume.tcl

proc start {} { wipe; model basic -ndm 2 -ndf 3 }
proc energy {} { tcl::mathop::+ {*}[gauge energy] }

foreach {name options drift} {moving {} 1% background -background 2%} {
    # The water under it gets out, so it stops a tenth of a cell from the floor.
    start
    crate 1 0.25 0.2 0.5 0.2 200
    flood 1 0.04 box 0 0 1 0.6 -tank 1 -dry 0.5 0.3 {*}$options
    set volume [fluidVolume]
    analysis Flow
    analyze 1 1.2
    verify "$name: a heavy crate lands" [expr {([nodeDisp 11 2] + [nodeDisp 12 2]) / 2}] -0.196 0.001
    verify "$name: the water is all there" [fluidVolume] $volume $drift

    # Nothing but gravity does work, and the crates start on the floor.
    start
    crate 1 0.7 0 0.2 0.2 36
    crate 2 1.2 0 0.25 0.12 45
    tank 3 box 0 0 2.4 1.6
    flood 4 0.04 box 0 0 0.55 0.45 {*}$options
    contact -friction 0.45
    analysis Flow
    set energy [energy]
    verify "$name: a dam break sweeps two crates against friction" [analyze 1 2.0] 0 0
    verify "$name: the first has moved" [expr {[nodeDisp 11 1] > 0.1}] 1 0
    verify "$name: the water has lost energy" [expr {[energy] < $energy}] 1 0
}

# The film under a light crate bears on it, and it rises to Archimedes' draught.
start
crate 1 0.25 0.004 0.5 0.24 60
flood 1 0.04 box 0 0 1 0.4 -tank 1 -dry 0.5 0.06
analysis Flow
analyze 1 6.0 ;# until the water has run off its deck
hydrostatic
verify "a light crate floats off the floor" \
    [expr {[gauge surface 0.1 0] - 0.004 - ([nodeDisp 11 2] + [nodeDisp 12 2]) / 2}] 0.12 2%

# A brick that falls into a puddle gives the water no more than its own energy.
brick 1e9 2000  0.3 0.2 0.2  0.7 0.4 0.4
flood 1 0.067 box 0 0 0  1 0.6 0.1 -tank 1 -background
analysis Flow
analyze 9 0.025
verify "the splash" [expr {[lindex [gauge energy] 0] < 32 * 9.81 * 0.2}] 1 0
verify "the brick lands" [nodeDisp 1 3] -0.1933 0.001

# A solid that spins grows, and says so.
verify_run "a spinning solid" [run_script {
    model basic -ndm 2 -ndf 2
    nDMaterial ElasticIsotropic 1 1e9 0.2 500
    foreach node {1 2 3 4} x {-0.1 0.1 0.1 -0.1} y {-0.1 -0.1 0.1 0.1} {
        node $node $x $y
        setNodeVel $node 1 [expr {-$y}]
        setNodeVel $node 2 $x
    }
    element quad 1 1 2 3 4 1 PlaneStrain 1
    flood 1 0.05 box 1 0 1.2 0.1 -tank 0.2
    analysis Flow
    analyze 1 0.35
    puts stderr "so far so good"
    analyze 1 0.1
}] 0 "so far so good*the wall at node ? has turned too far*"
