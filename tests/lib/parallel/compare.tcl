# For a rank: runs a model by itself, and then with the others, and compares the two.
source [file dirname [info script]]/../program.tcl
source [file dirname [info script]]/../restart/models.tcl

proc responses {} {
    set found [dict create time [getTime]]
    foreach node [getNodeTags] {
        dict lappend found motion {*}[nodeDisp $node]
        if {[fluidVolume] > 0} { dict lappend found pressure [nodePressure $node] }
        if {[fluidVolume] > 0} { dict lappend found load {*}[gauge force -node $node] }
        foreach parameter [getParamTags] {
            dict lappend found "derivative $parameter" [sensNodeDisp $node 1 $parameter]
        }
    }
    foreach element [getEleTags] {
        if {![catch {eleResponse $element force} force]} { dict lappend found forces {*}$force }
    }
    return $found
}

proc run_in {folder model steps system} {
    file delete -force $folder
    file mkdir $folder
    cd $folder
    eval $model
    eval $system
    for {set i 0} {$i < $steps} {incr i} {
        if {[eval $::step] < 0} { error "step $i has failed" }
    }
    set found [responses]
    wipe
    cd ..
    return $found
}

# The greatest difference, over the greatest magnitude.
proc gap {values expected} {
    set gap 0.0
    set size 0.0
    foreach a $values b $expected {
        set gap [expr {max($gap, abs($a - $b))}]
        set size [expr {max($size, abs($b))}]
    }
    expr {$gap / $size}
}

# One check. Each rank has folders of its own, so that it shows who has written.
proc compare {model steps tolerance args} {
    set alone [run_in alone[getPID] $model $steps {}]
    set shared [run_in shared[getPID] $model $steps [list system {*}$args]]
    set gaps [lmap kind [dict keys $alone] { gap [dict get $shared $kind] [dict get $alone $kind] }]
    verify "$model, $args" $gaps [lmap gap $gaps {expr 0}] $tolerance
}

# A dam breaks against a wall that yields, and is wet from the start.
proc dam {args} {
    model basic -ndm 2 -ndf 3
    foreach {tag y} {1 0.0  2 0.1  3 0.2  4 0.3} { node $tag 0.4 $y }
    fix 1 1 1 1
    geomTransf Corotational 1
    uniaxialMaterial Steel01 1 2e5 2e7 0.05
    section Fiber 1 { patch rect 1 4 1 -0.02 0 0.02 1 }
    beamIntegration Legendre 1 1 2
    foreach tag {1 2 3} { element dispBeamColumn $tag $tag [expr {$tag + 1}] 1 1 -mass 100 }
    tank 1 box 0 0 1.2 1
    flood 2 0.05 box 0 0 0.4 0.45 {*}$args
    differentiate {mesh 2 rho} {material 1 E}
    recorder PVD frames disp pressure -dT 0.02
    analysis Flow
    set ::step {analyze 1 0.03}
}

# Water pushes a block along the floor, against friction.
proc caisson {} {
    model basic -ndm 2 -ndf 2
    nDMaterial ElasticIsotropic 1 1e7 0.2 1200
    foreach node {1 2 3 4} x {0.4 0.6 0.6 0.4} y {0 0 0.4 0.4} { node $node $x $y }
    element quad 1 1 2 3 4 1 PlaneStrain 1 0 1200 0 -11772
    tank 1 box 0 0 1.2 1
    flood 2 0.05 box 0 0 0.4 0.3
    contact -friction 0.2
    analysis Flow
    set ::step {analyze 1 0.03}
}

# In three dimensions, water pours over a gate of two shells.
proc gate {} {
    model basic -ndm 3 -ndf 6
    foreach level {0 1 2} {
        foreach side {1 2} y {0.0 0.4} { node $side$level 0.4 $y [expr {0.13 * $level}] }
    }
    fixZ 0.0 1 1 1 1 1 1
    section ElasticMembranePlateSection 1 1e8 0.3 0.02 1000
    element ShellMITC4 1 10 20 21 11 1
    element ShellMITC4 2 11 21 22 12 1
    tank 1 box 0 0 0 1 0.4 0.8
    flood 2 0.13 box 0 0 0 0.4 0.4 0.4
    differentiate {mesh 2 rho}
    analysis Flow
    set ::step {analyze 1 0.02}
}

# A cantilever of quads, 2 n by n, under a load at its tip.
proc plate {n {material ElasticIsotropic} args} {
    model basic -ndm 2 -ndf 2
    nDMaterial $material 1 {*}[expr {[llength $args] ? $args : {1000.0 0.25}}]
    block2D [expr {2 * $n}] $n 1 1 quad {1.0 PlaneStrain 1} {1 0 0  2 2 0  3 2 1  4 0 1}
    fixX 0.0 1 1
    pattern Plain 1 Linear { load [lindex [getNodeTags] end] 0.0 -1.0 }
    test NormDispIncr 1e-12 30
    algorithm Linear
    analysis Static
    set ::step {analyze 1}
}
