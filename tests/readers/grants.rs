//! One small table of grants in many shapes, and the places that its exclusions can come from.

use super::*;

#[test]
fn tables_in_many_shapes_give_one_policy() {
    let expected = reading(GRID);
    assert_eq!(
        expected.policy.steps().collect::<Vec<_>>(),
        ["Order", "Approve"]
    );
    assert_eq!(
        (
            expected.policy.authorization_count(),
            warnings(&expected).len()
        ),
        (3, 0)
    );
    for shape in [
        "\tOrder\tApprove\nSales\tTRUE\tFALSE\nFinance\t✓\tYes\n",
        "Who does what, 2026\n\nResource;Order;Approve;\nSales;1;0;\n;;;\nFinance;1;1;\n",
        "Task \\ User,Sales,Finance\nOrder,x,x\nApprove,,x\n",
        ",,,\n,user,Order,Approve\n,Sales, X ,\n,\"Finance\",x,x\n",
        "sep=;\nuser;Order;Approve\nSales;x\nFinance;x;x\nSales;x\n",
        "Order,Approve,User,Notes\n1E+00,0.0,Sales,new\n１,x,Finance,\n",
        "```md\n| user | Order | Approve |\n|---|:-:|---|\n| Sales | x | |\n| Finance | x | x |\n```\n",
        "user,Order,Approve\nSales,1,0\nFinance,1,1\nTotal,2,1\n",
        "Sales Order\nFinance   Order\n Finance Approve\n",
        "Grants\nStep name,User\nOrder,Sales\nOrder,Finance\nApprove,Finance\nOrder,Sales\n",
        "id,user,task,allowed\n7,Sales,Order,yes\n8,Sales,Approve,no\n9,Finance,Order,yes\n10,Finance,Approve,yes\n",
    ] {
        assert_eq!(reading(shape).policy, expected.policy, "{shape}");
    }
    let unlabelled = b",North,South\nFirst,x,x\nSecond,,x\n";
    assert!(warnings(&reading(unlabelled))[0].ends_with("read as resources"));
    let turned = read(
        unlabelled,
        &ReadOptions {
            rows_are_steps: Some(true),
            ..ReadOptions::default()
        },
    )
    .unwrap();
    assert_eq!(
        turned.policy.steps().collect::<Vec<_>>(),
        ["First", "Second"]
    );
    assert_eq!(
        reading("1 1\n3 1\n7 1\n")
            .policy
            .resources()
            .collect::<Vec<_>>(),
        ["1", "3", "7"]
    );
    assert_eq!(
        reading(",Order\nSales,x\nFinance,\n")
            .policy
            .steps()
            .collect::<Vec<_>>(),
        ["Order"]
    );
}

#[test]
fn exclusions_come_from_a_second_file_table_or_sheet() {
    let mut found = vec![
        reading(format!("{GRID}\nOrder,Approve\n")),
        reading(format!(
            "{GRID}\nExclusions\nStep A,Step B\nOrder,Approve\n"
        )),
        reading(xlsx(&[
            ("Cover", "Read me"),
            ("Exclusions", "step1,step2\nOrder,Approve"),
            ("Access", &GRID.replace('x', "1")),
        ])),
    ];
    for table in [
        "ORDER,approve",
        "Kept apart\nfirst;second;why\nOrder;Approve;",
        "left,right\nOrder,Approve",
    ] {
        found.push(
            read_exclusions(
                reading(GRID).policy,
                table.as_bytes(),
                &ReadOptions::default(),
            )
            .unwrap(),
        );
    }
    for Reading { policy, .. } in found {
        assert_eq!(
            (policy.authorization_count(), policy.rules()),
            (3, &[exclusion(vec![0, 1])][..])
        );
    }
    let misspelt = read_exclusions(
        reading(GRID).policy,
        b"Ordr,Aprove\nOrder,Approve",
        &ReadOptions::default(),
    )
    .unwrap_err();
    assert_eq!(
        misspelt.words(),
        "line 1, cell A1: there is no step named “Ordr”; did you mean “Order”?"
    );
}
