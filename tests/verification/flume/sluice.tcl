# A gate is lifted by two or three cells, and the water runs out under it.
source [file dirname [info script]]/../../lib/flume.tcl

# The jet contracts to pi / (pi + 2) of the gap, and draws on a simple wave in the reservoir.
proc discharge {gap still} {
    set jet [expr {0.611 * $gap}]
    set depth $still
    for {set i 0} {$i < 50} {incr i} {
        set flow [expr {$jet * sqrt(2 * 9.81 * $depth / (1 + $jet / $depth))}]
        set depth [expr {(sqrt(9.81 * $still) - $flow / (2 * $depth))**2 / 9.81}]
    }
    return $flow
}

set expected 0
for {set t 0.005} {$t < 0.8} {set t [expr {$t + 0.01}]} {
    set expected [expr {$expected + 0.01 * [discharge [expr {min($t / 2, 0.15)}] 0.6]}]
}

foreach ndm {2 3} h {0.05 0.067} {
    foreach {name options} {moving {} background -background} {
        wipe
        model basic -ndm $ndm -ndf $ndm
        tank 1 box {*}[along 0 0 0] {*}[along 4 0.2 0.8]
        tank 2 polygon 1.5 0 1.5 0.8 {*}[expr {$ndm == 3 ? "-width 0 0.2" : ""}]
        flood 3 $h box {*}[along 0 0 0] {*}[along 1.5 0.2 0.6] {*}$options
        timeSeries Path 2 -time {0 0.3 1} -values {0 0.15 0.15}
        pattern Plain 1 2 { foreach node [getNodeTags -mesh 2] { sp $node $ndm 1.0 } }
        analysis Flow
        analyze 8 0.1
        set lost 0.9
        for {set x 0.025} {$x < 1.5} {set x [expr {$x + 0.05}]} {
            set lost [expr {$lost - 0.05 * [gauge depth {*}[along $x 0.1 0]]}]
        }
        verify "$name, ${ndm}D: the water let out" $lost $expected 15%
    }
}

# The jet from a sharp edge has Torricelli's speed, and the water gains no energy.
foreach {name options} {moving {} background -background} {
    wipe
    model basic -ndm 2 -ndf 2
    tank 1 box 0 0 9 1
    tank 2 polygon 3.01 0.08 3.01 0.8
    flood 3 0.027 box 0 0 3.01 0.4 {*}$options
    analysis Flow
    set energy [tcl::mathop::+ {*}[gauge energy]]
    analyze 1 0.8
    set head [expr {[gauge depth 2.5 0] - [gauge depth 3.3 0]}]
    verify "$name: the jet's speed" [lindex [gauge velocity 3.3 0.025] 0] [expr {sqrt(2 * 9.81 * $head)}] 5%
    verify "$name: its energy" [expr {[tcl::mathop::+ {*}[gauge energy]] < $energy}] 1 0
}
