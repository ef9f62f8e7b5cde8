//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// RELAX sets the time of the node at SI to its duration plus
// the greater of two neighbours' times. DI holds the times.
#define RELAX(inJob, onMachine) \
	MOVL    inJob(SI), AX;         \
	MOVL    onMachine(SI), BX;     \
	MOVL    node_id(SI), DX;       \
	MOVQ    (DI)(AX*8), AX;        \
	MOVQ    (DI)(BX*8), BX;        \
	CMPQ    AX, BX;                \
	CMOVQLT BX, AX;                \
	ADDQ    node_duration(SI), AX; \
	MOVQ    AX, (DI)(DX*8)

// func sweepEnds(nodes []node, end []int64)
TEXT ·sweepEnds(SB), NOSPLIT, $0-48
	MOVQ  nodes_base+0(FP), SI
	MOVQ  nodes_len+8(FP), CX
	MOVQ  end_base+24(FP), DI
	TESTQ CX, CX
	JZ    done
	PCALIGN $64

loop:
	RELAX(node_jobPrev, node_machinePrev)
	ADDQ $node__size, SI
	DECQ CX
	JNZ  loop

done:
	RET

// func sweepTails(nodes []node, tail []int64)
TEXT ·sweepTails(SB), NOSPLIT, $0-48
	MOVQ   nodes_base+0(FP), SI
	MOVQ   nodes_len+8(FP), CX
	MOVQ   tail_base+24(FP), DI
	TESTQ  CX, CX
	JZ     done
	IMUL3Q $node__size, CX, AX
	ADDQ   AX, SI
	PCALIGN $64

loop:
	SUBQ $node__size, SI
	RELAX(node_jobNext, node_machineNext)
	DECQ CX
	JNZ  loop

done:
	RET
