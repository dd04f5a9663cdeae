10 ! RECURSIVE MAXIMUM LIKELIHOOD PROPORTION ESTIMATOR
20 ! Ours, model-written for hpbasic from the mathematics in D. L. Van Rooy,
30 ! NASA CR-147824 (1976), who implements an estimator of D. Kazakos.
40 ! The pixels are drawn from a made-up mixture of normal classes.
50 OPTION BASE 1
60 DIM Size(8),Mean(8,4),Root(8,4,4),Height(8),F(8),P(8),X(4),Z(4)
70 INTEGER Place(10000)
80 L=3                     ! Gain
90 Clip=25                 ! Largest update, before damping
100 Damp=99                ! Damps the early steps
110 Eps=.01                ! An estimate below this is renormalized
120 Scramble=1             ! 0 leaves the pixels in order of class
130 Seed=1976              ! 1 to 30000
140 File$="RMLtmp"         ! Scratch file: any file of this name is purged
150 GOSUB Classes
160 GOSUB Shuffle
170 GOSUB Write_file
180 GOSUB Estimate
190 ASSIGN #1 TO *
200 PURGE File$
210 STOP
220 !
230 Classes: ! Read the statistics. Root is the Cholesky factor of a covariance.
240 READ M,N
250 REDIM X(N)
260 Total=0
270 FOR C=1 TO M
280 READ Size(C)
290 Total=Total+Size(C)
300 FOR J=1 TO N
310 READ Mean(C,J)
320 NEXT J
330 Height(C)=1            ! The powers of 2*PI cancel in the update
340 FOR J=1 TO N
350 FOR K=1 TO J
360 READ S
370 FOR H=1 TO K-1
380 S=S-Root(C,J,H)*Root(C,K,H)
390 NEXT H
400 IF K<J THEN Root(C,J,K)=S/Root(C,K,K)
410 NEXT K
420 IF S>0 THEN 450
430 PRINT "THE COVARIANCE OF CLASS";C;"IS NOT POSITIVE DEFINITE"
440 STOP
450 Root(C,J,J)=SQR(S)
460 Height(C)=Height(C)/Root(C,J,J)
470 NEXT J
480 NEXT C
490 RETURN
500 !
510 Shuffle: ! Pixel I is to go in record Place(I)
520 S1=S2=S3=Seed
530 FOR I=1 TO Total
540 Place(I)=I
550 NEXT I
560 IF NOT Scramble THEN RETURN
570 FOR I=Total TO 2 STEP -1
580 J=INT(I*FNUniform(S1,S2,S3))+1
590 K=Place(I)
600 Place(I)=Place(J)
610 Place(J)=K
620 NEXT I
630 RETURN
640 !
650 Write_file: ! One pixel to a record
660 ON ERROR GOTO 680
670 PURGE File$            ! An interrupted run leaves it behind
680 OFF ERROR
690 CREATE File$,Total,8*N
700 ASSIGN #1 TO File$
710 I=0
720 FOR C=1 TO M
730 FOR Member=1 TO Size(C)
740 GOSUB Draw_pixel
750 I=I+1
760 PRINT #1,Place(I);X(*)
770 NEXT Member
780 NEXT C
790 RETURN
800 !
810 Draw_pixel: ! X(*) from class C, by the method of Box and Muller
820 FOR J=1 TO N
830 Radius=SQR(-2*LOG(1-FNUniform(S1,S2,S3)))
840 Z(J)=Radius*COS(2*PI*FNUniform(S1,S2,S3))
850 X(J)=Mean(C,J)
860 FOR K=1 TO J
870 X(J)=X(J)+Root(C,J,K)*Z(K)
880 NEXT K
890 NEXT J
900 RETURN
910 !
920 Estimate: ! One pass through the file, from equal proportions
930 PRINT "RECURSIVE MAXIMUM LIKELIHOOD PROPORTION ESTIMATES"
940 PRINT "L =";L,"Clip =";Clip,"Damp =";Damp,"Eps =";Eps
950 PRINT
960 PRINT "PIXELS";
970 FOR C=1 TO M
980 P(C)=1/M
990 PRINT USING "#,2X,6A,D";"CLASS ",C
1000 NEXT C
1010 PRINT
1020 FOR I=1 TO Total
1030 READ #1,I;X(*)
1040 GOSUB Densities
1050 IF G>0 THEN GOSUB Update
1060 IF (I MOD 200=0) OR (I=Total) THEN GOSUB Show
1070 NEXT I
1080 PRINT "  TRUE";
1090 FOR C=1 TO M
1100 PRINT USING "#,3X,Z.4D";Size(C)/Total
1110 NEXT C
1120 PRINT
1130 RETURN
1140 !
1150 Densities: ! F(*) of each class and G of the mixture, equations (2) and (3)
1160 G=0
1170 FOR C=1 TO M
1180 Q=0
1190 FOR J=1 TO N
1200 S=X(J)-Mean(C,J)
1210 FOR K=1 TO J-1
1220 S=S-Root(C,J,K)*Z(K)
1230 NEXT K
1240 Z(J)=S/Root(C,J,J)
1250 Q=Q+Z(J)*Z(J)
1260 NEXT J
1270 F(C)=0
1280 IF Q<325 THEN F(C)=Height(C)*EXP(-Q/2)
1290 G=G+P(C)*F(C)
1300 NEXT C
1310 RETURN
1320 !
1330 Update: ! Equation (1), clipped and damped, then (4) and the renormalizing
1340 P(M)=Least=1
1350 FOR C=1 TO M-1
1360 U=L*(F(C)-F(M))/G
1370 IF ABS(U)>Clip THEN U=SGN(U)*Clip
1380 P(C)=P(C)+U/(I+Damp)
1390 P(M)=P(M)-P(C)
1400 Least=MIN(Least,P(C))
1410 NEXT C
1420 Lift=Eps-MIN(Least,P(M))
1430 IF Lift<=0 THEN RETURN
1440 FOR C=1 TO M
1450 P(C)=(P(C)+Lift)/(1+M*Lift)
1460 NEXT C
1470 RETURN
1480 !
1490 Show: PRINT USING "#,6D";I
1500 FOR C=1 TO M
1510 PRINT USING "#,3X,Z.4D";P(C)
1520 NEXT C
1530 PRINT
1540 RETURN
1550 !
1560 ! Classes (up to 8) and channels (up to 4). Then for each class its number of
1570 ! pixels (10000 in all), its mean, and its covariance's lower triangle by rows.
1580 DATA 4,2
1590 DATA 1040,20,30,9,4,16
1600 DATA 650,28,24,12,-3,9
1610 DATA 520,30,36,16,6,10
1620 DATA 390,18,18,6,2,12
2000 END
2010 !
2020 DEF FNUniform(S1,S2,S3) ! Wichmann and Hill's generator, the same on any machine
2030 S1=(171*S1) MOD 30269
2040 S2=(172*S2) MOD 30307
2050 S3=(170*S3) MOD 30323
2060 RETURN FRACT(S1/30269+S2/30307+S3/30323)
2070 FNEND
