# Two ranks that share the solution of water and structure get what one gets.
source [file dirname [info script]]/../../lib/parallel/ranks.tcl

verify_ranks "two ranks" 2 12 {
    source [lindex $argv 0]/compare.tcl
    compare {dam; system PFEM -compressible} 1 1e-7 PETSc -compressible
    compare {dam -background} 1 1e-7 Mumps
    compare caisson 1 1e-7 PETSc
    compare gate 1 1e-7 PETSc
    compare channel 1 1e-7 PETSc -pc_type gamg
    compare {
        dam
        # Of two ranks, only the first knows that remeshing must keep these particles.
        if {[file tail [pwd]] ne "shared1"} {
            recorder Node -file particles.txt -node {*}[getNodeTags -mesh 2] -dof 1 disp
        }
    } 3 1e-7 PETSc
} $parallel_library

verify "rank 0 writes the frames" [llength [glob shared0/frames/*]] [llength [glob alone0/frames/*]] 0
verify "and only rank 0" [llength [glob -nocomplain shared1/frames/*]] 0 0
