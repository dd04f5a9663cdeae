"""Programs for what the random ones leave out. A line that starts with `>` is a reply to MAT INPUT."""

PROBES = {
    "input": """\
10 OPTION BASE 1
20 DIM A(2,3),V(3)
30 INTEGER I(3)
40 X=5 @ DISP "A IS ";
50 MAT INPUT A,V
60 MAT DISP A;V;
70 MAT INPUT V,I
80 MAT DISP V;I;
90 END
>1
>2,3
>X*2
>4,,
>"a"
>
>MAX(4,5)+1,6,7
>8,9,10,11
>10
>1,
>2,3,4.5
>1E9,-.7
""",
    "read": """\
10 DIM A(1,1),V(2)
20 MAT A=ZER @ MAT V=ZER
30 ON ERROR GOSUB 90
40 MAT READ A
50 MAT READ V
60 MAT DISP A;V;
70 DATA 1,2,X,4,5
80 END
90 DISP ERRN;ERRL @ RETURN
""",
    "singular": """\
10 OPTION BASE 1
20 DIM A(3,3),B(3,3),V(3),X(3)
30 FOR K=1 TO 3
40 MAT READ A @ MAT V=CON
50 MAT B=INV(A)
60 MAT X=SYS(A,V)
70 DISP DETL @ MAT DISP B;X;
80 NEXT K
90 DATA 1,2,3,4,5,6,7,8,9,1,1,1,1,1,2,1,1,4,0,1,2,0,3,4,0,5,7
100 END
""",
    "Hilbert": """\
10 OPTION BASE 1
20 DIM H(9,9),B(9),X(9)
30 FOR I=1 TO 9 @ FOR J=1 TO 9 @ H(I,J)=1/(I+J-1) @ NEXT J @ NEXT I
40 MAT B=RSUM(H)
50 MAT X=INV(H)*B @ MAT DISP COL X;
60 MAT X=SYS(H,B) @ MAT DISP COL X;
70 MAT H=INV(H) @ DISP DETL;FNORM(H);SUM(H)
80 END
""",
    "empty arrays": """\
10 OPTION BASE 1
20 DIM A(2,2),V(2)
30 DISP DETL;AMAXROW
40 REDIM A(0,0),V(0)
50 DISP DET(A);SUM(A);AMAX(A);AMIN(V);MAXAB(V);RNORM(A);AMAXROW;AMINCOL
60 MAT DISP A,V
70 MAT INPUT V
80 MAT A=INV(A) @ DISP DETL
90 END
""",
    "REDIM keeps the elements": """\
10 DIM A(1,2)
20 MAT READ A
30 REDIM A(2,1) @ MAT DISP A;
40 DISP A(2,0)
50 DISP A(0,2)
60 DATA 1,2,3,4,5,6
70 END
""",
    "a number in a string field": """\
10 DIM V(1)
20 MAT V=CON
30 MAT PRINT USING "AA" ; V
40 END
""",
    "an array must be made first": """\
10 DISP "NOT REACHED"
20 MAT C=ZER
30 END
""",
}
