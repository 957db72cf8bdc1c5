# A tank 1 m long, with 0.4 m of water, starts at once to move at 0.1 m/s. By linear theory (Graham
# and Rodriguez 1952) it feels an impulse from the mass that does not slosh, and then the modes.
set pi [expr {acos(-1)}]
for {set n 1} {$n < 200} {incr n 2} {
    set tanh [expr {tanh($n * $pi * 0.4)}]
    lappend masses [expr {8000 * $tanh / ($n * $pi)**3}]
    lappend frequencies [expr {sqrt(9.81 * $n * $pi * $tanh)}]
}
proc sloshing {time} {
    set force 0.0
    foreach mass $::masses omega $::frequencies {
        set force [expr {$force - 0.1 * $mass * $omega * sin($omega * $time)}]
    }
    return $force
}

foreach {name options} {moving {} background -background} {
    wipe
    model basic -ndm 2 -ndf 2
    flood 1 0.025 box 0 0 1 0.4 {*}$options
    tank 2 box 0 0 1 0.8
    timeSeries Linear 1 -factor 0.1
    pattern Plain 1 1 { foreach node [getNodeTags -mesh 2] { sp $node 1 1.0 } }
    analysis Flow
    analyze 1 0.005
    verify "$name: the impulse" [expr {0.005 * [lindex [gauge force -mesh 2] 0]}] \
        [expr {-0.1 * (400 - [tcl::mathop::+ {*}$masses])}] 2%

    # Newmark's velocity of the walls still rings, and the water must not feel that.
    analyze 9 0.005
    foreach step {11 12} {
        analyze 1 0.005
        verify "$name: the force in step $step" [lindex [gauge force -mesh 2] 0] \
            [sloshing [expr {[getTime] - 0.005}]] 10%
    }
}
