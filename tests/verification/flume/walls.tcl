# Walls that move, shake and hold the water, and debris in three dimensions, each as a line or two of script.
source [file dirname [info script]]/../../lib/flume.tcl

proc start {} { wipe; model basic -ndm $::ndm -ndf $::ndm }
proc box {x0 x1 top} { list box {*}[along $x0 0 0] {*}[along $x1 0.4 $top] }
proc width {} { expr {$::ndm == 3 ? "-width 0 0.4" : ""} }

for {set i 0} {$i <= 17} {incr i} { lappend stroke [expr {0.08 * (1 - cos($i * acos(-1) / 16))}] }

foreach ndm {2 3} {
    foreach {name options} {moving {} background -background} {
        set name "$name, ${ndm}D"
        set h [expr {$ndm == 3 ? 0.1 : 0.05}]

        # A piston shortens the water from 0.8 to 0.64.
        start
        tank 1 {*}[box -0.1 0.8 0.8]
        tank 2 polygon 0 0 0 0.8 {*}[width]
        flood 3 $h {*}[box 0 0.8 0.4] {*}$options
        timeSeries Path 2 -dt 0.1 -values $stroke
        pattern Plain 1 2 { foreach node [getNodeTags -mesh 2] { sp $node 1 1.0 } }
        analysis Flow
        analyze 1 1.6
        verify "$name: the water before a piston" [lindex [gauge extent] 0] 0.16 1e-6
        verify "$name: its level" [gauge surface {*}[along 0.48 0.2 0]] 0.5 3%
        verify "$name: behind it" [gauge depth {*}[along 0.05 0.2 0]] 0 0

        # Water that is shaken upwards weighs more.
        start
        flood 1 $h {*}[box 0 0.4 0.4] -tank 0.6 {*}$options
        timeSeries Constant 1 -factor 4.905
        pattern UniformExcitation 1 $ndm -accel 1
        analysis Flow
        analyze 1 0.1
        verify "$name: shaken" [gauge pressure {*}[along 0.2 0.2 0.1]] \
            [expr {1.5 * 9810 * ([gauge surface {*}[along 0.2 0.2 0]] - 0.1)}] 2%

        # Syrup that is set moving clings to its floor, and has the speed U erf(z / sqrt(4 nu t)).
        start
        tank 1 polygon -0.6 0 0.6 0 {*}[expr {$ndm == 3 ? "-width -0.4 0.4" : ""}]
        flood 2 0.05 box {*}[along -0.45 -0.15 0] {*}[along 0.45 0.15 0.25] -mu 100 -gravity 0 \
            -vel {*}[along 0.01 0 0] {*}$options
        wall noSlip
        analysis Flow
        analyze 10 0.005
        verify "$name: no slip" [lindex [gauge velocity {*}[along 0 0 0.1]] 0] 0.006827 5%
    }
}

# A brick of half the water's density floats half under. Sent at the end of its tank, it stops there.
foreach {name options} {moving {} background -background} {
    brick 1e8 500  0.3 0.2 0.3  0.7 0.6 0.5
    flood 1 0.1 box 0 0 0  0.9 0.8 0.4 -tank 0.8 {*}$options
    analysis Flow
    analyze 1 0.3
    set keel [expr {0.3 + ([nodeDisp 1 3] + [nodeDisp 3 3]) / 2}]
    verify "$name: a brick floats" $keel 0.3 0.01
    pattern Plain 1 Constant { foreach node {1 2 3 4 5 6 7 8} { load $node 10 0 0 } }
    verify "$name: it is driven on" [analyze 1 0.45] 0 0
    set nose [expr {0.7 + max([nodeDisp 2 1], [nodeDisp 3 1], [nodeDisp 6 1], [nodeDisp 7 1])}]
    verify "$name: it stops at the wall" $nose 0.885 0.015
}
